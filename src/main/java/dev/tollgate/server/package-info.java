/** The HTTP server: translates between Quarkus and the routes. */
@NullMarked
package dev.tollgate.server;

import org.jspecify.annotations.NullMarked;
