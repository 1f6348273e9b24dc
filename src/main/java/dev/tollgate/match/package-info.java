/**
 * Finds which of thousands of ECMAScript regular expressions match a text. One pass finds the
 * literals that patterns need ({@code WordIndex}); each pattern that is still possible is then run
 * outward from its rarest literal, in linear time ({@code Sweep}). It knows nothing of threat
 * rules.
 */
@NullMarked
package dev.tollgate.match;

import org.jspecify.annotations.NullMarked;
