package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Turns a request's bytes into text. The content type is not asked: too few clients set it. */
final class Body {
  private static final char BYTE_ORDER_MARK = 0xFEFF;

  private Body() {}

  /** Strict, since text with bytes replaced is not the text that the caller goes on to use. */
  static String text(byte[] bytes) {
    Charset charset = charset(bytes);
    if (charset.equals(UTF_8)) {
      // This needs no buffer of twice the size, and only a replacement mark leaves any doubt.
      String lenient = new String(bytes, UTF_8);
      if (lenient.indexOf(0xFFFD) < 0 && lenient.indexOf(BYTE_ORDER_MARK) != 0) {
        return lenient;
      }
    }
    ByteBuffer in = ByteBuffer.wrap(bytes);
    try {
      String text = charset.newDecoder().decode(in).toString();
      return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw Errors.badBody(
          "The body is not valid " + charset + " at byte " + (in.position() + 1) + ".");
    }
  }

  /** JSON starts with an ASCII character, so UTF-16 shows even without a byte-order mark. */
  private static Charset charset(byte[] bytes) {
    if (bytes.length < 2) {
      return UTF_8;
    }
    int first = (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    if (first == 0xFEFF || bytes[0] == 0) {
      return UTF_16BE;
    }
    return first == 0xFFFE || bytes[1] == 0 ? UTF_16LE : UTF_8;
  }
}
