package dev.tollgate.gate;

import dev.tollgate.work.CheckFailure;
import org.jspecify.annotations.Nullable;

/** Whether the store has already failed during one request. */
public final class Outage {
  private @Nullable String cause;

  void note(String failure) {
    cause = failure;
  }

  void check() {
    if (cause != null) {
      throw new CheckFailure(cause);
    }
  }
}
