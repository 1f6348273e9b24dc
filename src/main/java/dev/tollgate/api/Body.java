package dev.tollgate.api;

import dev.tollgate.text.Unicode;

/** Turns a request's bytes into text. The content type is not asked: too few clients set it. */
final class Body {
  private Body() {}

  static String text(byte[] bytes) {
    try {
      return Unicode.decode(bytes);
    } catch (Unicode.Malformed e) {
      throw Errors.badBody(
          "The body is not valid "
              + Unicode.charsetOf(bytes)
              + " at byte "
              + (e.offset() + 1)
              + ".");
    }
  }
}
