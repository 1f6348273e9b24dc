package dev.tollgate.ledger;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the counters made of an event. */
public record Admission(Status status, List<Standing> standings, @Nullable String reservation) {
  /** Only {@code CHARGED} changed anything. */
  public enum Status {
    CHARGED,
    REPLAYED,
    REFUSED,
    /** Another attempt with the same id has not finished. */
    IN_PROGRESS
  }

  /** The form kept for retries: the reservation or a dash, then a word for each counter. */
  String toText() {
    StringBuilder text = new StringBuilder(reservation == null ? "-" : reservation);
    for (Standing standing : standings) {
      if (standing instanceof Standing.Counted counted) {
        Reading reading = counted.reading();
        text.append(' ').append(counted.counter().id()).append(':').append(reading.used());
        text.append(':').append(reading.held()).append(':').append(reading.resetsAt());
        text.append(':').append(reading.credit());
      }
    }
    return text.toString();
  }

  static Admission replay(String text, List<Demand> demands) {
    String[] words = text.split(" ", -1);
    Map<String, Reading> readings = new HashMap<>();
    for (int i = 1; i < words.length; i++) {
      String[] parts = words[i].split(":", -1);
      readings.put(
          parts[0],
          new Reading(
              new BigInteger(parts[1]),
              new BigInteger(parts[2]),
              Long.parseLong(parts[3]),
              new BigInteger(parts[4])));
    }
    List<Standing> standings = new ArrayList<>();
    for (Demand demand : demands) {
      Reading reading = readings.get(demand.counter().id());
      if (reading != null) {
        standings.add(charged(demand, reading));
      }
    }
    return new Admission(Status.REPLAYED, standings, words[0].equals("-") ? null : words[0]);
  }

  /** The standing of a demand that went through; one that only observes may have gone over. */
  static Standing charged(Demand demand, Reading after) {
    Reading before =
        new Reading(
            after.used().subtract(demand.amount()),
            BigInteger.ZERO,
            after.resetsAt(),
            after.credit());
    boolean over = !demand.enforced() && !demand.fits(before);
    return new Standing.Counted(demand.control(), demand.counter(), after, over, 0);
  }
}
