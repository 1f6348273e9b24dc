package dev.tollgate.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Instant;
import java.time.InstantSource;
import java.time.ZoneOffset;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private long now;

  private String drawn(boolean shown, long... times) {
    StringWriter screen = new StringWriter();
    InstantSource time = () -> Instant.ofEpochMilli(now);
    try (Progress progress =
        new Progress(new PrintWriter(screen), time.withZone(ZoneOffset.UTC), 400, shown)) {
      for (int i = 0; i < times.length; i++) {
        now = times[i];
        progress.eventDone(100 * (i + 1));
      }
    }
    return screen.toString();
  }

  @Test
  void aLongRunShowsItsShareAndClearsUp() {
    assertEquals("\r2 events, 50% read\r" + " ".repeat(18) + "\r", drawn(true, 500, 1500, 1510));
  }

  @Test
  void aShortRunShowsNothing() {
    assertEquals("", drawn(true, 100, 900));
  }

  @Test
  void nothingIsDrawnIntoALog() {
    assertEquals("", drawn(false, 5000));
  }
}
