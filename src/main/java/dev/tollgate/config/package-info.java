/** Reads YAML and JSON settings into a tree that remembers where each value was written. */
@NullMarked
package dev.tollgate.config;

import org.jspecify.annotations.NullMarked;
