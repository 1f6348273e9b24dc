/** Judges whether a text is JSON, and how well it fits a schema or an example. */
@NullMarked
package dev.tollgate.shape;

import org.jspecify.annotations.NullMarked;
