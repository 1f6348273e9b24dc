package dev.tollgate.text;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;

/** Tells UTF-8 from UTF-16 by a text's first two bytes, and decodes it. Nothing else is guessed. */
public final class Unicode {
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char SWAPPED_MARK = 0xFFFE;
  private static final char REPLACEMENT = 0xFFFD;

  private Unicode() {}

  /** Bytes that are no text in the encoding that they begin in. */
  public static final class Malformed extends Exception {
    private final int offset;

    private Malformed(int offset) {
      this.offset = offset;
    }

    /** How many bytes come before the first bad one. */
    public int offset() {
      return offset;
    }
  }

  /** The encoding that a byte-order mark names, or else UTF-8. */
  public static Charset marked(byte[] bytes) {
    int first = bytes.length < 2 ? 0 : (bytes[0] & 0xFF) << 8 | (bytes[1] & 0xFF);
    return switch (first) {
      case BYTE_ORDER_MARK -> UTF_16BE;
      case SWAPPED_MARK -> UTF_16LE;
      default -> UTF_8;
    };
  }

  /** JSON and YAML start with an ASCII character, so their UTF-16 shows even without a mark. */
  public static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2 || (bytes[0] != 0 && bytes[1] != 0)) {
      return marked(bytes);
    }
    return bytes[0] == 0 ? UTF_16BE : UTF_16LE;
  }

  /** Strict, since text with bytes replaced is not the text that was sent. */
  public static String decode(byte[] bytes) throws Malformed {
    Charset charset = charsetOf(bytes);
    // This needs no buffer of twice the size, and only a replacement character leaves any doubt.
    String text = new String(bytes, charset);
    if (text.indexOf(REPLACEMENT) >= 0) {
      ByteBuffer in = ByteBuffer.wrap(bytes);
      try {
        text = charset.newDecoder().decode(in).toString();
      } catch (CharacterCodingException e) {
        throw new Malformed(in.position());
      }
    }
    return withoutMark(text);
  }

  public static String withoutMark(String text) {
    return !text.isEmpty() && text.charAt(0) == BYTE_ORDER_MARK ? text.substring(1) : text;
  }
}
