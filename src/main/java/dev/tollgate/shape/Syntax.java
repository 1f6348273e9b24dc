package dev.tollgate.shape;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.work.CheckFailure;
import java.io.IOException;
import java.util.function.Function;

/** Whether a whole text is one JSON value. */
final class Syntax {
  private Syntax() {}

  /** The grammar alone, which lets keys repeat. It builds no tree. */
  static Outcome check(String text) {
    try (JsonParser parser = Json.parser(text)) {
      if (parser.nextToken() == null) {
        return Outcome.notJson("Not valid JSON: the text is empty.");
      }
      parser.skipChildren();
      if (parser.nextToken() == null) {
        return Outcome.PASSED;
      }
      JsonLocation at = parser.currentTokenLocation();
      return Outcome.notJson(
          "Not valid JSON at line "
              + at.getLineNr()
              + ", column "
              + at.getColumnNr()
              + ": more follows the first value.");
    } catch (IOException e) {
      return refused(Json.malformed(e));
    }
  }

  /** Judges the text's value. A repeated key fails, since readers differ on which one counts. */
  static Outcome parsed(String text, Function<JsonNode, Outcome> judge) {
    JsonNode value;
    try {
      value = Json.parse(text);
    } catch (Rejection rejection) {
      return refused(rejection);
    }
    return judge.apply(value);
  }

  private static Outcome refused(Rejection rejection) {
    if (rejection.status() == 413) {
      throw new CheckFailure(rejection.message());
    }
    return Outcome.notJson(rejection.message());
  }
}
