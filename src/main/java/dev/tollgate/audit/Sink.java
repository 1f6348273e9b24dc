package dev.tollgate.audit;

import java.io.PrintStream;

/** Where whole lines go. Safe to share between threads. */
public interface Sink {
  void write(byte[] line);

  /** How many lines could not be written. */
  default long lost() {
    return 0;
  }

  /** Each line is out by the time that {@link #write} returns. */
  static Sink direct(PrintStream out) {
    return line -> {
      out.write(line, 0, line.length);
      out.flush();
    };
  }
}
