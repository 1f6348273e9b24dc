/** The audit line of each decision and change, and the metrics drawn from them. */
@NullMarked
package dev.tollgate.audit;

import org.jspecify.annotations.NullMarked;
