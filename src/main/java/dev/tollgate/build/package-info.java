/** Runs while the project is built, and compiles what is in rules/ into the jar. */
@NullMarked
package dev.tollgate.build;

import org.jspecify.annotations.NullMarked;
