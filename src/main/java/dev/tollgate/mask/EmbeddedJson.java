package dev.tollgate.mask;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.tollgate.event.Json;
import dev.tollgate.sensitive.Hit;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** JSON inside a string, taken apart so that masks land inside its strings and leave it valid. */
final class EmbeddedJson {
  /**
   * A key, string or number.
   *
   * @param start where its text begins in the whole, inside any quotes
   */
  record Token(String value, String name, int start, boolean quoted) {
    /** Moves ordered hits in the value to where they are written in the whole, escapes and all. */
    List<Hit> place(List<Hit> hits, String whole) {
      List<Hit> placed = new ArrayList<>(hits.size());
      int unit = 0;
      int at = start;
      for (Hit hit : hits) {
        int first = skip(whole, at, hit.start() - unit);
        at = skip(whole, first, hit.end() - hit.start());
        unit = hit.end();
        placed.add(new Hit(hit.kind(), first, at));
      }
      return placed;
    }

    private static int skip(String whole, int from, int units) {
      int at = from;
      for (int i = 0; i < units; i++) {
        at += whole.charAt(at) != '\\' ? 1 : whole.charAt(at + 1) == 'u' ? 6 : 2;
      }
      return at;
    }
  }

  private EmbeddedJson() {}

  /** Empty unless the text is one object or array. */
  static List<Token> tokens(String text) {
    String bare = text.strip();
    boolean bracketed =
        (bare.startsWith("{") && bare.endsWith("}"))
            || (bare.startsWith("[") && bare.endsWith("]"));
    if (!bracketed) {
      return List.of();
    }
    List<Token> tokens = new ArrayList<>();
    try (JsonParser parser = Json.parser(text)) {
      String name = "";
      for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
        boolean key = token == JsonToken.FIELD_NAME;
        boolean quoted = key || token == JsonToken.VALUE_STRING;
        if (quoted || token.isNumeric()) {
          int start = (int) parser.currentTokenLocation().getCharOffset() + (quoted ? 1 : 0);
          tokens.add(new Token(parser.getText(), key ? "" : name, start, quoted));
          if (!isAt(text, start, quoted)) {
            return List.of();
          }
        }
        name = key ? parser.getText() : token.isStructEnd() ? "" : name;
      }
      return tokens;
    } catch (IOException notJson) {
      return List.of();
    }
  }

  /** A wrong offset would mask the wrong text, so the parser's word is checked. */
  private static boolean isAt(String text, int start, boolean quoted) {
    return start > 0
        && start < text.length()
        && (quoted
            ? text.charAt(start - 1) == '"'
            : "-0123456789".indexOf(text.charAt(start)) >= 0);
  }
}
