package dev.tollgate.gate;

import dev.tollgate.event.Rejection;

/**
 * How large an answer the transport can carry.
 *
 * @param quoted whether the answer travels inside a JSON string, where escapes make it longer
 */
public record Room(long bytes, boolean quoted) {
  public static final Room ANY = new Room(Long.MAX_VALUE, false);

  public static Rejection exceeded() {
    return Rejection.tooLarge(
        "The answer would be larger than this route can return, so nothing was charged. Send less at a time.");
  }

  public boolean isBounded() {
    return bytes < Long.MAX_VALUE;
  }

  public boolean fits(byte[] answer) {
    return 2L * answer.length <= bytes || sizeOf(answer) <= bytes;
  }

  public Room less(long used) {
    return isBounded() ? new Room(bytes - used, quoted) : this;
  }

  public long sizeOf(byte[] answer) {
    long size = answer.length;
    for (int i = 0; quoted && i < answer.length; i++) {
      size += answer[i] == '"' || answer[i] == '\\' ? 1 : 0;
    }
    return size;
  }
}
