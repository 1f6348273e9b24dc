/** Finds skill files and tool lists on disk, judges them, and reports where each finding stands. */
@NullMarked
package dev.tollgate.cli.scan;

import org.jspecify.annotations.NullMarked;
