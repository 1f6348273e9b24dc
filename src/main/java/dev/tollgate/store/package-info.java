/** Items that many instances update atomically: the one small interface, and its form in memory. */
@NullMarked
package dev.tollgate.store;

import org.jspecify.annotations.NullMarked;
