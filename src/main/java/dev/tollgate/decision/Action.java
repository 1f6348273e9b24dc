package dev.tollgate.decision;

import java.util.Locale;

/** What a control does about an event, from the weakest to the strongest. */
public enum Action {
  ALLOW,
  LOG,
  ALERT,
  MASK,
  THROTTLE,
  BLOCK;

  private final String wireName = name().toLowerCase(Locale.ROOT);

  public String wireName() {
    return wireName;
  }

  /** Whether the event must not go ahead. */
  public boolean refuses() {
    return this == THROTTLE || this == BLOCK;
  }

  /** Whether a control with this action only watches. */
  public boolean observes() {
    return this == LOG || this == ALERT;
  }
}
