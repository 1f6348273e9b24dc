package dev.tollgate.decision;

import java.util.Locale;

/** How grave a finding is, from the least to the most. */
public enum Severity {
  INFORMATIONAL,
  LOW,
  MEDIUM,
  HIGH,
  CRITICAL;

  private final String wireName = name().toLowerCase(Locale.ROOT);

  public String wireName() {
    return wireName;
  }

  public boolean atLeast(Severity other) {
    return compareTo(other) >= 0;
  }
}
