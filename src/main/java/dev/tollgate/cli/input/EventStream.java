package dev.tollgate.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.io.ContentReference;
import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import org.jspecify.annotations.Nullable;

/** The events of one input, in order, with no more than one of them in memory. */
public final class EventStream {
  private final Encoding encoding;
  private final Framer framer;
  private long line;

  public EventStream(InputStream in) throws IOException {
    PushbackInputStream sniffed = new PushbackInputStream(in, Encoding.TELLING_BYTES);
    encoding = Encoding.of(sniffed);
    framer = new Framer(new Cursor(encoding.asUtf8(sniffed), Limits.MAX_BYTES));
  }

  /**
   * The next event's JSON, or null at the end.
   *
   * @throws Rejection if this one cannot be read; the next call goes on after it
   */
  public @Nullable JsonNode next() throws IOException {
    Frame frame = framer.next();
    if (frame == null) {
      return null;
    }
    line = frame.line();
    if (frame instanceof Frame.Text text) {
      return parse(text);
    }
    throw frame instanceof Frame.TooLong
        ? Rejection.tooLarge("The event is longer than the limit of 6 MB.")
        : invalid("The input ends before the array that opens here is closed.");
  }

  /** The line on which the latest event or rejection starts, counted from 1. */
  public long line() {
    return line;
  }

  private JsonNode parse(Frame.Text frame) {
    byte[] bytes = frame.bytes();
    try {
      // Jackson lets some invalid UTF-8 through, and takes zero bytes for UTF-16.
      return isPlainAscii(bytes) ? Json.parse(bytes) : Json.parse(decode(bytes));
    } catch (Rejection rejection) {
      throw placedInFile(rejection, frame);
    }
  }

  private static boolean isPlainAscii(byte[] bytes) {
    for (byte b : bytes) {
      if (b <= 0) {
        return false;
      }
    }
    return true;
  }

  private String decode(byte[] bytes) {
    ByteBuffer source = ByteBuffer.wrap(bytes);
    try {
      return UTF_8.newDecoder().decode(source).toString();
    } catch (CharacterCodingException e) {
      String before = new String(bytes, 0, source.position(), UTF_8);
      throw invalid(
          "Character "
              + (before.codePointCount(0, before.length()) + 1)
              + " of the event is not valid "
              + encoding.label
              + ". Save the input as UTF-8.");
    }
  }

  /** The parser counts from the start of the event; a person counts from the start of the file. */
  private Rejection placedInFile(Rejection rejection, Frame.Text frame) {
    try (JsonParser parser = Json.parser(decode(frame.bytes()))) {
      Json.read(parser);
      return rejection;
    } catch (JsonParseException e) {
      JsonLocation at = e.getLocation();
      boolean firstLine = at.getLineNr() == 1;
      int row = firstLine ? 1 : (int) (frame.line() + at.getLineNr() - 1);
      int column = (int) (at.getColumnNr() + (firstLine ? frame.column() : 0));
      JsonLocation inFile = new JsonLocation(ContentReference.unknown(), -1, row, column);
      return Json.malformed(new JsonParseException(null, e.getOriginalMessage(), inFile));
    } catch (IOException | Rejection e) {
      return rejection;
    }
  }

  private static Rejection invalid(String message) {
    return new Rejection(400, "invalid_json", message);
  }
}
