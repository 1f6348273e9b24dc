/** The hosts, URLs and file paths that a tool call names. Nothing is resolved or contacted. */
@NullMarked
package dev.tollgate.target;

import org.jspecify.annotations.NullMarked;
