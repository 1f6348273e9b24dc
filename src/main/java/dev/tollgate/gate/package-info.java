/** The one operation: an event goes in, a policy judges it, and an answer comes out. */
@NullMarked
package dev.tollgate.gate;

import org.jspecify.annotations.NullMarked;
