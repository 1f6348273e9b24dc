package dev.tollgate.cli;

import dev.tollgate.decision.Answer;
import java.io.IOException;

/** What {@code eval} does with its answers. */
interface Report {
  void add(Answer answer) throws IOException;

  /** No more input is waiting, so whoever sent it may be waiting for the answers. */
  void flush() throws IOException;

  /** The input has ended. */
  void finish() throws IOException;
}
