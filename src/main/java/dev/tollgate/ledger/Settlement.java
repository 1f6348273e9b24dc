package dev.tollgate.ledger;

import java.util.List;

/** What came of bringing a reservation, and how its counters then stand. */
public record Settlement(Status status, List<Standing> standings) {
  /** Only {@code SETTLED} changed anything. */
  public enum Status {
    SETTLED,
    DUPLICATE,
    UNKNOWN,
    /** Another settlement of it began, and has not finished. */
    IN_PROGRESS
  }
}
