package dev.tollgate.cli.input;

import dev.tollgate.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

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

  /** UTF-32 begins as UTF-16 does, with two more zero bytes before or after. */
  static Encoding of(PushbackInputStream in) throws IOException {
    // Two bytes settle UTF-8, so a short first line on a pipe is not kept waiting for more.
    Charset charset = Unicode.charsetOf(peek(in, 2));
    if (charset.equals(StandardCharsets.UTF_8)) {
      return UTF_8;
    }
    byte[] start = peek(in, TELLING_BYTES);
    if (charset.equals(StandardCharsets.UTF_16BE)) {
      return start[0] == 0 && start[1] == 0 ? UTF_32BE : UTF_16BE;
    }
    return start.length == TELLING_BYTES && start[2] == 0 && start[3] == 0 ? UTF_32LE : UTF_16LE;
  }

  private static byte[] peek(PushbackInputStream in, int count) throws IOException {
    byte[] bytes = in.readNBytes(count);
    in.unread(bytes);
    return bytes;
  }

  InputStream asUtf8(InputStream in) {
    return this == UTF_8 ? in : new WideToUtf8(in, unitBytes, bigEndian);
  }
}
