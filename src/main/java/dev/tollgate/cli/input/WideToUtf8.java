package dev.tollgate.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;

/**
 * Reads UTF-16 or UTF-32 as UTF-8. A unit that is no character becomes a byte that is not UTF-8, so
 * only the event around it is refused. The JDK's decoder would also swallow the unit after a lone
 * surrogate, which may be the quote or line end that keeps two events apart.
 */
final class WideToUtf8 extends InputStream {
  private static final int NOT_UTF_8 = 0xFF;

  private final InputStream in;
  private final int unitBytes;
  private final boolean bigEndian;
  private final byte[] chunk = new byte[1 << 16];
  private ByteArrayInputStream ready = new ByteArrayInputStream(new byte[0]);
  private int unit;
  private int bytesInUnit;
  private char highSurrogate;

  WideToUtf8(InputStream in, int unitBytes, boolean bigEndian) {
    this.in = in;
    this.unitBytes = unitBytes;
    this.bigEndian = bigEndian;
  }

  @Override
  public int read() throws IOException {
    return convertMore() ? ready.read() : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    return convertMore() ? ready.read(into, offset, length) : -1;
  }

  private boolean convertMore() throws IOException {
    while (ready.available() == 0) {
      int count = in.read(chunk);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      if (count < 0) {
        if (bytesInUnit == 0 && highSurrogate == 0) {
          return false;
        }
        out.write(NOT_UTF_8);
        bytesInUnit = 0;
        highSurrogate = 0;
      }
      for (int i = 0; i < count; i++) {
        int b = chunk[i] & 0xFF;
        unit = bigEndian ? (unit << 8) | b : unit | (b << (8 * bytesInUnit));
        if (++bytesInUnit == unitBytes) {
          convertUnit(out);
          unit = 0;
          bytesInUnit = 0;
        }
      }
      ready = new ByteArrayInputStream(out.toByteArray());
    }
    return true;
  }

  private void convertUnit(ByteArrayOutputStream out) {
    boolean surrogate = unit >= Character.MIN_SURROGATE && unit <= Character.MAX_SURROGATE;
    char high = highSurrogate;
    highSurrogate = 0;
    if (high != 0) {
      if (surrogate && Character.isLowSurrogate((char) unit)) {
        out.writeBytes(new String(new char[] {high, (char) unit}).getBytes(UTF_8));
        return;
      }
      out.write(NOT_UTF_8);
    }
    if (surrogate && Character.isHighSurrogate((char) unit)) {
      highSurrogate = (char) unit;
    } else if (surrogate || !Character.isValidCodePoint(unit)) {
      out.write(NOT_UTF_8);
    } else if (unit < 0x80) {
      out.write(unit);
    } else {
      out.writeBytes(Character.toString(unit).getBytes(UTF_8));
    }
  }
}
