package dev.tollgate.cli;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;

/** Counts the bytes that are read, and gives notice before any read that may have to wait. */
final class WatchedInput extends FilterInputStream {
  private final Runnable beforeWaiting;
  private long bytesRead;

  WatchedInput(InputStream in, Runnable beforeWaiting) {
    super(in);
    this.beforeWaiting = beforeWaiting;
  }

  long bytesRead() {
    return bytesRead;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (in.available() == 0) {
      beforeWaiting.run();
    }
    int count = in.read(into, offset, length);
    bytesRead += Math.max(count, 0);
    return count;
  }
}
