/** The kinds of check that a policy can name, one file each, and their registry. */
@NullMarked
package dev.tollgate.checks;

import org.jspecify.annotations.NullMarked;
