/** What a model's tokens cost, by the built-in table or a policy's own prices. */
@NullMarked
package dev.tollgate.price;

import org.jspecify.annotations.NullMarked;
