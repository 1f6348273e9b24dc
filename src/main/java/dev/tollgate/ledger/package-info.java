/**
 * Exact counters on a store: admitting, holding, settling and retrying. It knows nothing of
 * policies, and is told the time.
 */
@NullMarked
package dev.tollgate.ledger;

import org.jspecify.annotations.NullMarked;
