/** What callers send: JSON as it was written, events, their parts and their limits. */
@NullMarked
package dev.tollgate.event;

import org.jspecify.annotations.NullMarked;
