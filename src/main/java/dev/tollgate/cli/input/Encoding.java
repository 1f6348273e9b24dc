package dev.tollgate.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;

/** How the input's characters are stored, told from its first bytes. */
enum Encoding {
  UTF_8("UTF-8", 1, false),
  UTF_16LE("UTF-16", 2, false),
  UTF_16BE("UTF-16", 2, true),
  UTF_32LE("UTF-32", 4, false),
  UTF_32BE("UTF-32", 4, true);

  static final int TELLING_BYTES = 4;

  final String label;
  private final int unitBytes;
  private final boolean bigEndian;

  Encoding(String label, int unitBytes, boolean bigEndian) {
    this.label = label;
    this.unitBytes = unitBytes;
    this.bigEndian = bigEndian;
  }

  /** JSON begins with an ASCII character, so zero bytes give a wide encoding away with no mark. */
  static Encoding of(PushbackInputStream in) throws IOException {
    int firstPair = peek(in, 2);
    if (firstPair == 0) {
      return UTF_32BE;
    }
    if (firstPair == 0xFEFF || (firstPair > 0 && firstPair < 0x80)) {
      return UTF_16BE;
    }
    if (firstPair == 0xFFFE || (firstPair & 0xFF) == 0) {
      return (peek(in, TELLING_BYTES) & 0xFFFF) == 0 ? UTF_32LE : UTF_16LE;
    }
    return UTF_8;
  }

  /** The first bytes as a big-endian number, or -1 if the input is shorter. */
  private static int peek(PushbackInputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    in.unread(bytes);
    int value = 0;
    for (byte b : bytes) {
      value = (value << 8) | (b & 0xFF);
    }
    return bytes.length == count ? value : -1;
  }

  InputStream asUtf8(InputStream in) {
    return this == UTF_8 ? in : new WideToUtf8(in, unitBytes, bigEndian);
  }
}
