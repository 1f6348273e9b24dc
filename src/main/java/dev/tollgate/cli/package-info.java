/** The command line: one class a command, each a thin adapter over the gate. */
@NullMarked
package dev.tollgate.cli;

import org.jspecify.annotations.NullMarked;
