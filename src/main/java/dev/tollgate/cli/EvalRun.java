package dev.tollgate.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.cli.input.EventStream;
import dev.tollgate.decision.Answer;
import dev.tollgate.event.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One pass of {@code eval} over its input. Read errors are checked; write errors are unchecked. */
final class EvalRun {
  private final Function<JsonNode, Answer> judge;
  private final Report report;
  private long line;
  private boolean sawBadInput;

  EvalRun(Function<JsonNode, Answer> judge, Console console, boolean summary) throws IOException {
    this.judge = judge;
    this.report = summary ? new Summary(console.out(), () -> line) : new AnswerLines(console.out());
  }

  /** Answers every event, or as many as anyone is there to read, and gives the exit status. */
  int over(InputStream in, Progress progress) throws IOException {
    try {
      answerAll(new WatchedInput(in, () -> write(report::flush)), progress);
      write(report::finish);
    } catch (UncheckedIOException e) {
      // Java has no type for a reader that went away, as `head` does; only the wording tells.
      String cause = String.valueOf(e.getMessage());
      if (!cause.toLowerCase(Locale.ROOT).contains("pipe")) {
        throw new CommandFailure("cannot write the output: " + cause, e);
      }
    }
    return sawBadInput ? Main.BAD_INPUT : Main.DONE;
  }

  private void answerAll(WatchedInput in, Progress progress) throws IOException {
    try (progress) {
      EventStream events = new EventStream(in);
      for (Answer answer = next(events); answer != null; answer = next(events)) {
        line = events.line();
        Answer placed = answer instanceof Answer.Failure failure ? placed(failure) : answer;
        sawBadInput |= answer instanceof Answer.Failure;
        write(() -> report.add(placed));
        progress.eventDone(in.bytesRead());
      }
    } finally {
      // Whatever ends the run, the answers so far are not lost.
      write(report::flush);
    }
  }

  private @Nullable Answer next(EventStream events) throws IOException {
    try {
      JsonNode event = events.next();
      return event == null ? null : judge.apply(event);
    } catch (Rejection rejection) {
      return Answer.error(rejection);
    }
  }

  private Answer placed(Answer.Failure failure) {
    return new Answer.Failure(
        failure.id(), failure.status(), failure.code(), "Line " + line + ": " + failure.message());
  }

  private interface Writing {
    void run() throws IOException;
  }

  private static void write(Writing writing) {
    try {
      writing.run();
    } catch (IOException e) {
      throw new UncheckedIOException(e.getMessage(), e);
    }
  }
}
