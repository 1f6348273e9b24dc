/** Turns a file or a pipe, however it was saved and laid out, into one event after another. */
@NullMarked
package dev.tollgate.cli.input;

import org.jspecify.annotations.NullMarked;
