package dev.tollgate.text;

/** Tells UTF-8 from binary data without the cost of a decoder's exception. */
final class Utf8 {
  private Utf8() {}

  /** The number of bytes in the character that begins here, or 0 if none does. */
  static int characterAt(byte[] bytes, int at, int end) {
    int first = bytes[at] & 0xFF;
    if (first < 0x80) {
      return 1;
    }
    int size = Integer.numberOfLeadingZeros(~first << 24);
    if (first < 0xC2 || first > 0xF4 || at + size > end) {
      return 0;
    }
    for (int i = 1; i < size; i++) {
      if ((bytes[at + i] & 0xC0) != 0x80) {
        return 0;
      }
    }
    return size;
  }
}
