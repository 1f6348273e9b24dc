package dev.tollgate.cli.scan;

import dev.tollgate.decision.Finding;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What became of one path. The message is empty only if no control had anything to say. */
public record Outcome(Path path, Status status, String message, List<Located> findings) {
  /** Skipped means left out on purpose; failed means that it should have been judged. */
  public enum Status {
    PASSED,
    BLOCKED,
    SKIPPED,
    FAILED;

    public String wireName() {
      return name().toLowerCase(Locale.ROOT);
    }

    public long countIn(List<Outcome> outcomes) {
      return outcomes.stream().filter(outcome -> outcome.status() == this).count();
    }
  }

  /** A finding with its line, if that is known, and in a tool list its pointer into the file. */
  public record Located(Finding finding, @Nullable Integer line, @Nullable String pointer) {}

  static Outcome skipped(Path path, String why) {
    return new Outcome(path, Status.SKIPPED, why, List.of());
  }

  static Outcome failed(Path path, String why) {
    return new Outcome(path, Status.FAILED, why, List.of());
  }
}
