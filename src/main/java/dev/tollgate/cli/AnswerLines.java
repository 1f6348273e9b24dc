package dev.tollgate.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.event.Json;
import java.io.IOException;
import java.io.OutputStream;

/** One answer a line, as JSON in UTF-8. */
final class AnswerLines implements Report {
  private final JsonGenerator json;

  AnswerLines(OutputStream out) throws IOException {
    json = Json.generator(out);
  }

  @Override
  public void add(Answer answer) throws IOException {
    AnswerWriter.write(answer, json);
    json.writeRaw('\n');
  }

  @Override
  public void flush() throws IOException {
    json.flush();
  }

  @Override
  public void finish() throws IOException {
    json.close();
  }
}
