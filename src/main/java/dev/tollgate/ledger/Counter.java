package dev.tollgate.ledger;

import dev.tollgate.store.Key;

/**
 * One running count, and the quota that a control holds it to.
 *
 * @param id a digest of the counter's name, its quota's identity and its {@code per} values
 */
public record Counter(String id, Quota quota) {
  /** The item that is charged at this time; for an earlier charge, pass its stamp. */
  Key key(long time) {
    return Key.of("count#" + id + quota.meter.keySuffix(time));
  }
}
