/** Other readings of a text: folded, decoded, or split into code and prose. */
@NullMarked
package dev.tollgate.text;

import org.jspecify.annotations.NullMarked;
