package dev.tollgate.api;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.AnswerWriter;
import dev.tollgate.event.Json;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import dev.tollgate.gate.Room;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A JSON array of events, in which one bad event costs only its own place. */
final class Batch {
  /** The array, the deepest event allowed, and one level more to show that an event is too deep. */
  private static final int KEPT_DEPTH = Limits.MAX_NESTING + 2;

  private Batch() {}

  static boolean isBatch(String text) {
    return text.stripLeading().startsWith("[");
  }

  /** An answer that does not fit gives way to an error, for which each later event keeps room. */
  static byte[] answer(String text, Gate gate, Caller caller) {
    List<Function<Caller, Answer>> pending = read(text, gate);
    byte[] tooLarge = AnswerWriter.toBytes(Answer.error(Room.exceeded()));
    long kept = caller.room().sizeOf(tooLarge) + 1;
    Room room = caller.room().less(1 + kept * pending.size());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write('[');
    for (Function<Caller, Answer> event : pending) {
      room = room.less(1 - kept);
      byte[] answer = AnswerWriter.toBytes(event.apply(caller.within(room)));
      byte[] sent = room.fits(answer) ? answer : tooLarge;
      room = room.less(room.sizeOf(sent));
      if (out.size() > 1) {
        out.write(',');
      }
      out.writeBytes(sent);
    }
    out.write(']');
    return out.toByteArray();
  }

  /** Reads to the end first, so that no event is judged in a batch that is refused as a whole. */
  private static List<Function<Caller, Answer>> read(String text, Gate gate) {
    List<Function<Caller, Answer>> pending = new ArrayList<>();
    try (JsonParser parser = Json.parser(withoutExcessDepth(text))) {
      parser.nextToken();
      while (parser.nextToken() != JsonToken.END_ARRAY) {
        if (pending.size() == Limits.MAX_BATCH) {
          throw Rejection.tooLarge("A batch may hold at most " + Limits.MAX_BATCH + " events.");
        }
        try {
          JsonNode event = Json.read(parser);
          pending.add(caller -> gate.judge(event, caller));
        } catch (Rejection rejection) {
          pending.add(caller -> gate.audit().refused(Answer.error(rejection), caller.keyId()));
        }
      }
      if (parser.nextToken() != null) {
        int line = parser.currentTokenLocation().getLineNr();
        throw Errors.badBody("More follows the array of events, on line " + line + ".");
      }
    } catch (IOException e) {
      throw Json.malformed(e);
    }
    return pending;
  }

  /**
   * Blanks what lies deeper than any event may go. The parser needs memory for each level that it
   * skips, and so gives up on the whole input past some depth. Lines and columns stay as they were.
   */
  private static String withoutExcessDepth(String text) {
    char[] blanked = null;
    int depth = 0;
    boolean inString = false;
    boolean escaped = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int before = depth;
      if (inString) {
        inString = escaped || c != '"';
        escaped = !escaped && c == '\\';
      } else if (c == '"') {
        inString = true;
      } else if (c == '[' || c == '{') {
        depth++;
      } else if (c == ']' || c == '}') {
        depth--;
      }
      if (Math.min(before, depth) >= KEPT_DEPTH && c != '\n') {
        if (blanked == null) {
          blanked = text.toCharArray();
        }
        blanked[i] = ' ';
      }
    }
    return blanked == null ? text : new String(blanked);
  }
}
