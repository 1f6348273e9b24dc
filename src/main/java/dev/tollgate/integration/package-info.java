/** Other products' protocols, each a small translation to and from an event. */
@NullMarked
package dev.tollgate.integration;

import org.jspecify.annotations.NullMarked;
