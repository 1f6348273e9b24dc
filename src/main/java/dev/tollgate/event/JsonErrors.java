package dev.tollgate.event;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.exc.StreamConstraintsException;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Words the parser's failures afresh, because its own messages quote the input. */
final class JsonErrors {
  /** A phrase of the parser's message, and what it means. The first that is present applies. */
  private static final List<Map.Entry<String, String>> CAUSES =
      List.of(
          Map.entry("end-of-input", "the input ends before the value does"),
          Map.entry("Unrecognized token", "a word is not in double quotes"),
          Map.entry("Invalid UTF-", "the bytes are not UTF-8 or UTF-16 text"),
          Map.entry(
              "Illegal unquoted character",
              "a line break or control character in a string is not escaped"),
          Map.entry("escape", "a backslash escape is not valid"),
          Map.entry("close marker", "a closing bracket does not match"),
          Map.entry("expecting comma", "a comma or closing bracket is missing"),
          Map.entry("expecting a colon", "a colon is missing"),
          Map.entry("expecting double-quote", "a key in double quotes is expected"),
          Map.entry("comment", "comments are not allowed"),
          Map.entry("numeric value", "a number is not valid"),
          Map.entry("Non-standard token", "a number is not valid"));

  private JsonErrors() {}

  static Rejection of(IOException failure) {
    if (failure instanceof StreamConstraintsException limit) {
      return limit.getOriginalMessage().contains("nesting")
          ? tooDeep()
          : Rejection.tooLarge("A value is longer than the limit of 6 MB.");
    }
    if (failure instanceof JsonProcessingException syntax) {
      return at(syntax.getLocation(), causeOf(syntax.getOriginalMessage()));
    }
    boolean encoding =
        failure instanceof CharConversionException || failure instanceof CharacterCodingException;
    return at(
        null, encoding ? "the bytes are not UTF-8 or UTF-16 text" : "the input cannot be read");
  }

  static Rejection tooDeep() {
    return Rejection.tooLarge(
        "Values are nested deeper than the limit of " + Limits.MAX_NESTING + ".");
  }

  static Rejection at(@Nullable JsonLocation location, String cause) {
    String place = "";
    if (location != null) {
      String line = location.getLineNr() > 1 ? "line " + location.getLineNr() + ", " : "";
      place = " at " + line + "column " + location.getColumnNr();
    }
    return new Rejection(400, "invalid_json", "Not valid JSON" + place + ": " + cause + ".");
  }

  private static String causeOf(String message) {
    for (Map.Entry<String, String> cause : CAUSES) {
      if (message.contains(cause.getKey())) {
        return cause.getValue();
      }
    }
    return "a character is out of place";
  }
}
