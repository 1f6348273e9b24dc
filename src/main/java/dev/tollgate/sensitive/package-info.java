/** Recognises secrets and personal data in text. It knows nothing of events or policies. */
@NullMarked
package dev.tollgate.sensitive;

import org.jspecify.annotations.NullMarked;
