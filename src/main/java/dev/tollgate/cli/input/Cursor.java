package dev.tollgate.cli.input;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;

/**
 * A place in UTF-8 input, which can keep the bytes that it passes, up to a limit. It never reads
 * ahead further than it is asked to, so an event is answered before the next one is sent.
 */
final class Cursor {
  static final int END = -1;
  private static final int CHUNK = 1 << 16;

  private final InputStream in;
  private final int keepLimit;
  private byte[] buffer = new byte[2 * CHUNK];
  private int position;
  private int filled;
  private boolean ended;
  private long line = 1;
  private long column;
  private boolean afterCarriageReturn;

  /** Where the kept bytes begin in the buffer; -1 if none are kept, or too many were passed. */
  private int keptFrom = -1;

  private long keptLine;
  private long keptColumn;

  Cursor(InputStream in, int keepLimit) {
    this.in = in;
    this.keepLimit = keepLimit;
  }

  static boolean endsLine(int b) {
    return b == '\n' || b == '\r';
  }

  /** Counted from 1. LF, CRLF and CR each end a line. */
  long line() {
    return line;
  }

  /** Bytes passed on this line. */
  long column() {
    return column;
  }

  int peek() throws IOException {
    return peek(0);
  }

  private int peek(int ahead) throws IOException {
    while (position + ahead >= filled) {
      if (!fill()) {
        return END;
      }
    }
    return buffer[position + ahead] & 0xFF;
  }

  /** Passes the byte that {@link #peek} gave. */
  void advance() {
    byte b = buffer[position++];
    if (b == '\r' || (b == '\n' && !afterCarriageReturn)) {
      line++;
    }
    column = endsLine(b) ? 0 : column + 1;
    afterCarriageReturn = b == '\r';
  }

  /** Passes white space and byte-order marks, which joined files have in the middle too. */
  int skipBlanks() throws IOException {
    while (true) {
      int b = peek();
      if (b == ' ' || b == '\t' || endsLine(b)) {
        advance();
      } else if (b == 0xEF && peek(1) == 0xBB && peek(2) == 0xBF) {
        position += 3;
      } else {
        return b;
      }
    }
  }

  void skipToLineEnd() throws IOException {
    do {
      int at = position;
      while (at < filled && !endsLine(buffer[at])) {
        at++;
      }
      afterCarriageReturn &= at == position;
      column += at - position;
      position = at;
    } while (position == filled && fill());
  }

  void startKeeping() {
    keptFrom = position;
    keptLine = line;
    keptColumn = column;
  }

  boolean keptTooMuch() {
    return keptFrom < 0 || position - keptFrom > keepLimit;
  }

  /** The bytes passed since {@link #startKeeping}, which must not have been too many. */
  byte[] takeKept() {
    byte[] kept = Arrays.copyOfRange(buffer, keptFrom, position);
    keptFrom = -1;
    return kept;
  }

  /** Goes back to where keeping started, which must not be too far. */
  void rewind() {
    position = keptFrom;
    line = keptLine;
    column = keptColumn;
    afterCarriageReturn = false;
  }

  private boolean fill() throws IOException {
    if (ended) {
      return false;
    }
    if (keptTooMuch()) {
      keptFrom = -1;
    }
    if (buffer.length - filled < CHUNK) {
      makeRoom();
    }
    int count = in.read(buffer, filled, CHUNK);
    ended = count < 0;
    filled += Math.max(count, 0);
    return !ended;
  }

  private void makeRoom() {
    int from = keptFrom < 0 ? position : keptFrom;
    int live = filled - from;
    byte[] target =
        buffer.length - live < CHUNK
            ? new byte[Math.min(2 * buffer.length, keepLimit + 2 * CHUNK)]
            : buffer;
    System.arraycopy(buffer, from, target, 0, live);
    buffer = target;
    position -= from;
    filled = live;
    keptFrom = Math.min(keptFrom, 0);
  }
}
