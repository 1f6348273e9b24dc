package dev.tollgate.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** The digest that {@code sha256sum} prints, of a text in UTF-8. */
public final class Sha256 {
  private Sha256() {}

  public static String hex(String text) {
    return HexFormat.of().formatHex(of(text));
  }

  public static byte[] of(String text) {
    return newDigest().digest(text.getBytes(UTF_8));
  }

  public static MessageDigest newDigest() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every Java platform has SHA-256", e);
    }
  }
}
