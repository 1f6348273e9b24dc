package dev.tollgate.text;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Decodes the runs of base64 that hold text, in either alphabet and wrapped over lines or not.
 * Images, archives and hashes do not decode to text, and give no view.
 */
final class Base64Runs {
  private static final int MIN_RUN = 16;
  private static final int MIN_WRAPPED_LINE = 40;

  /** One byte in this many may be no text, so that a little padding with junk hides nothing. */
  private static final int JUNK_SHARE = 6;

  /** Shorter text could be chance, and has to be free of junk. */
  private static final int MIN_BYTES_WITH_JUNK = 30;

  private static final byte[] VALUES = new byte[128];

  static {
    Arrays.fill(VALUES, (byte) -1);
    String alphabet = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (int i = 0; i < alphabet.length(); i++) {
      VALUES[alphabet.charAt(i)] = (byte) i;
    }
    VALUES['-'] = 62;
    VALUES['_'] = 63;
  }

  private Base64Runs() {}

  static void decode(String text, Consumer<View> found) {
    // Every run that is long enough holds one of the positions that are tried.
    for (int probe = MIN_RUN - 1; probe < text.length(); probe += MIN_RUN) {
      if (value(text, probe) >= 0) {
        int start = probe;
        while (value(text, start - 1) >= 0) {
          start--;
        }
        probe = endOfLine(text, probe);
        if (probe - start >= MIN_RUN) {
          probe = decodeBlock(text, start, probe, found);
        }
      }
    }
  }

  /** Decodes a run with the lines that continue it. Returns where they end. */
  private static int decodeBlock(String text, int start, int firstEnd, Consumer<View> found) {
    int width = firstEnd - start;
    int lines = 1;
    int line = start;
    int end = firstEnd;
    while (width >= MIN_WRAPPED_LINE && (lines == 1 || end - line == width)) {
      int next = nextLine(text, end);
      if (value(text, next) < 0) {
        break;
      }
      line = next;
      end = endOfLine(text, line);
      // The first line can be short, where it shares its width with a label.
      width = ++lines == 2 ? Math.max(width, end - line) : width;
    }
    // The outer lines may be neighbours and not part of it; an image's inner lines are left alone.
    if (!decodeRun(text, start, end, found) && lines > 1) {
      decodeRun(text, start, firstEnd, found);
      decodeRun(text, line, end, found);
    }
    return end;
  }

  /** A run can begin with letters that are not part of the encoding, as in a URL's path. */
  private static boolean decodeRun(String text, int start, int end, Consumer<View> found) {
    byte[] bytes = new byte[(end - start) / 4 * 3 + 2];
    boolean any = false;
    for (int skipped = 0; skipped < 4 && end - start - skipped >= MIN_RUN; skipped++) {
      int length = decodeInto(bytes, text, start + skipped, end);
      if (isText(bytes, length)) {
        found.accept(new View("base64", new String(bytes, 0, length, StandardCharsets.UTF_8)));
        any = true;
      }
    }
    return any;
  }

  private static int decodeInto(byte[] bytes, String text, int start, int end) {
    int length = 0;
    int bits = 0;
    int pending = 0;
    for (int at = start; at < end; at++) {
      int value = value(text, at);
      if (value >= 0) {
        bits = bits << 6 | value;
        pending += 6;
        if (pending >= 8) {
          pending -= 8;
          bytes[length++] = (byte) (bits >> pending);
        }
      }
    }
    return length;
  }

  private static boolean isText(byte[] bytes, int length) {
    int junkAllowed = length < MIN_BYTES_WITH_JUNK ? 0 : length / JUNK_SHARE;
    for (int at = 0; at < length && junkAllowed >= 0; ) {
      int size = Utf8.characterAt(bytes, at, length);
      byte first = bytes[at];
      boolean control = first == 0x7F || (first >= 0 && first < ' ' && (first < 9 || first > 13));
      junkAllowed -= size == 0 || control ? 1 : 0;
      at += Math.max(size, 1);
    }
    return junkAllowed >= 0;
  }

  private static int endOfLine(String text, int from) {
    int end = from;
    while (value(text, end) >= 0) {
      end++;
    }
    return end;
  }

  /** Past one line break and any indentation, or {@code end} itself if no line ends there. */
  private static int nextLine(String text, int end) {
    int at = end + (text.startsWith("\r\n", end) ? 2 : text.startsWith("\n", end) ? 1 : 0);
    while (at > end && text.startsWith(" ", at)) {
      at++;
    }
    return at;
  }

  private static int value(String text, int at) {
    return at >= 0 && at < text.length() && text.charAt(at) < 128 ? VALUES[text.charAt(at)] : -1;
  }
}
