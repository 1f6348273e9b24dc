/** The routes, the same whichever transport carries them. */
@NullMarked
package dev.tollgate.api;

import org.jspecify.annotations.NullMarked;
