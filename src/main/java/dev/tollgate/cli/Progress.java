package dev.tollgate.cli;

import java.io.PrintWriter;
import java.time.Clock;
import java.util.Locale;

/** One line on a terminal that says how far a long run has come. A short run never shows it. */
final class Progress implements AutoCloseable {
  private static final long QUIET_MILLIS = 1000;
  private static final long REDRAW_MILLIS = 200;

  private final PrintWriter terminal;
  private final Clock clock;
  private final long totalBytes;
  private long dueAt;
  private long events;
  private int drawnWidth;

  /** A total of 0 means that it is not known, as with a pipe. */
  Progress(PrintWriter terminal, Clock clock, long totalBytes, boolean shown) {
    this.terminal = terminal;
    this.clock = clock;
    this.totalBytes = totalBytes;
    this.dueAt = shown ? clock.millis() + QUIET_MILLIS : Long.MAX_VALUE;
  }

  void eventDone(long bytesRead) {
    events++;
    if (dueAt == Long.MAX_VALUE || clock.millis() < dueAt) {
      return;
    }
    dueAt = clock.millis() + REDRAW_MILLIS;
    String line = String.format(Locale.ROOT, "%,d events", events);
    if (totalBytes > 0) {
      line += ", " + Math.min(100, 100 * bytesRead / totalBytes) + "% read";
    }
    drawnWidth = line.length();
    terminal.append('\r').append(line).flush();
  }

  @Override
  public void close() {
    if (drawnWidth > 0) {
      terminal.append('\r').append(" ".repeat(drawnWidth)).append('\r').flush();
    }
  }
}
