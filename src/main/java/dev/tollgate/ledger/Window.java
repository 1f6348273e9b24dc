package dev.tollgate.ledger;

import dev.tollgate.store.Update;
import java.time.DayOfWeek;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Period;
import java.time.ZoneId;

/** How time is cut into the stretches that a limit applies to. Times are epoch milliseconds. */
public sealed interface Window {
  /** One stretch; {@code end} is exclusive. */
  record Stretch(long start, long end) {}

  Stretch around(long time);

  /** Part of a counter's identity, so it must never change for the same window. */
  String identity();

  /** One stretch that never ends. */
  record Forever() implements Window {
    @Override
    public Stretch around(long time) {
      return new Stretch(0, Update.NEVER);
    }

    @Override
    public String identity() {
      return "forever";
    }
  }

  /** Stretches of one length, from the epoch on. */
  record Every(long millis) implements Window {
    @Override
    public Stretch around(long time) {
      long start = time - Math.floorMod(time, millis);
      return new Stretch(start, start + millis);
    }

    @Override
    public String identity() {
      return Long.toString(millis);
    }
  }

  /** The days, weeks (from Monday) or months of a time zone. */
  record Calendar(Period length, ZoneId zone) implements Window {
    @Override
    public Stretch around(long time) {
      LocalDate first = LocalDate.ofInstant(Instant.ofEpochMilli(time), zone);
      if (length.getMonths() > 0) {
        first = first.withDayOfMonth(1);
      } else if (length.getDays() > 1) {
        first = first.with(DayOfWeek.MONDAY);
      }
      // Where clocks go back across midnight, the date that comes round again is already over.
      if (midnight(first.plus(length)) <= time) {
        first = first.plus(length);
      }
      return new Stretch(midnight(first), midnight(first.plus(length)));
    }

    private long midnight(LocalDate date) {
      return date.atStartOfDay(zone).toInstant().toEpochMilli();
    }

    @Override
    public String identity() {
      return length + "@" + zone.normalized();
    }
  }
}
