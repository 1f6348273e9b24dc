/** Reads the settings and puts a running Tollgate together. */
@NullMarked
package dev.tollgate.app;

import org.jspecify.annotations.NullMarked;
