package dev.tollgate.ledger;

import dev.tollgate.text.Sha256;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Names for stored items, in which no caller's text can be read and no two lists collide. */
public final class Digests {
  private static final int BYTES = 18;

  private static final ThreadLocal<MessageDigest> REUSED =
      ThreadLocal.withInitial(Sha256::newDigest);

  private Digests() {}

  /** SHA-256 over each text's length and UTF-16 units; a missing text differs from an empty one. */
  public static String of(List<? extends @Nullable String> texts) {
    MessageDigest digest = REUSED.get();
    digest.reset();
    for (String text : texts) {
      int length = text == null ? -1 : text.length();
      byte[] bytes = new byte[Integer.BYTES + 2 * Math.max(0, length)];
      for (int i = 0; i < Integer.BYTES; i++) {
        bytes[i] = (byte) (length >> (24 - 8 * i));
      }
      for (int i = 0; text != null && i < length; i++) {
        bytes[Integer.BYTES + 2 * i] = (byte) (text.charAt(i) >> 8);
        bytes[Integer.BYTES + 2 * i + 1] = (byte) text.charAt(i);
      }
      digest.update(bytes);
    }
    return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(digest.digest(), BYTES));
  }
}
