package dev.tollgate.config;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.zip.CRC32;

/**
 * A block of compiled data behind its length and checksum. Nothing of a damaged block is decoded,
 * so it can never pass for fewer rules or a weaker policy. This guards against accidents, not
 * forgery.
 */
public final class Checksummed {
  /** Writes what goes inside a block. */
  public interface Content {
    void writeTo(DataOutputStream out) throws IOException;
  }

  private Checksummed() {}

  public static void write(DataOutput out, Content content) throws IOException {
    ByteArrayOutputStream buffer = new ByteArrayOutputStream();
    content.writeTo(new DataOutputStream(buffer));
    byte[] bytes = buffer.toByteArray();
    out.writeInt(bytes.length);
    // The length is checked on its own, since it says how much memory to take.
    out.writeInt(~bytes.length);
    out.writeInt(checksum(bytes));
    out.write(bytes);
  }

  /** The content of the next block. {@code what} names it in an error. */
  public static DataInputStream read(DataInput in, String what) throws IOException {
    try {
      int length = in.readInt();
      if (length >= 0 && in.readInt() == ~length) {
        int expected = in.readInt();
        byte[] bytes = new byte[length];
        in.readFully(bytes);
        if (checksum(bytes) == expected) {
          return new DataInputStream(new ByteArrayInputStream(bytes));
        }
      }
    } catch (EOFException e) {
      throw new IOException(what + " is cut short. Build Tollgate again.", e);
    }
    throw new IOException(what + " is damaged. Build Tollgate again.");
  }

  private static int checksum(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return (int) crc.getValue();
  }
}
