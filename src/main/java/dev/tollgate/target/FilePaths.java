package dev.tollgate.target;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;

/** Paths in one spelling, worked out from their text alone. */
public final class FilePaths {
  private FilePaths() {}

  /** Resolves dots and repeated slashes. A relative path keeps the {@code ..} that lead out. */
  public static String resolve(String path) {
    boolean absolute = path.startsWith("/");
    boolean drive = hasDrive(path);
    if (!drive
        && !path.startsWith(".")
        && !path.endsWith("/")
        && !path.contains("/.")
        && !path.contains("//")) {
      return path;
    }
    Deque<String> kept = new ArrayDeque<>();
    for (String name : path.substring(drive ? 2 : 0).split("/", -1)) {
      if (!name.equals("..")) {
        if (!name.isEmpty() && !name.equals(".")) {
          kept.addLast(name);
        }
      } else if (!kept.isEmpty()
          && !kept.getLast().equals("..")
          && !(kept.size() == 1 && path.startsWith("~"))) {
        kept.removeLast();
      } else if (!absolute && !drive) {
        kept.addLast(name);
      }
    }
    String root = drive ? Character.toUpperCase(path.charAt(0)) + ":/" : absolute ? "/" : "";
    return root.isEmpty() && kept.isEmpty() ? "." : root + String.join("/", kept);
  }

  /**
   * The path that a client sends for a URL's. It resolves dots, escaped ones too, and to it an
   * empty name is a name: {@code /a//../b} is {@code /a/b}.
   */
  static String asSent(String path) {
    if (!path.contains("..") && path.indexOf('%') < 0) {
      return path;
    }
    Deque<String> kept = new ArrayDeque<>();
    for (String name : path.replace('\\', '/').split("/", -1)) {
      String dots = name.replace("%2e", ".").replace("%2E", ".");
      if (dots.equals("..")) {
        kept.pollLast();
      } else if (!dots.equals(".")) {
        kept.addLast(name);
      }
    }
    return "/" + String.join("/", kept);
  }

  static boolean hasDrive(String path) {
    return path.length() > 2
        && Character.isLetter(path.charAt(0))
        && path.charAt(1) == ':'
        && (path.charAt(2) == '/' || path.charAt(2) == '\\');
  }

  /** Decodes percent-escapes once, and leaves malformed ones as they are. */
  public static String unescape(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream out = new ByteArrayOutputStream(bytes.length);
    for (int at = 0; at < bytes.length; ) {
      boolean escape =
          bytes[at] == '%'
              && at + 2 < bytes.length
              && HexFormat.isHexDigit(bytes[at + 1])
              && HexFormat.isHexDigit(bytes[at + 2]);
      out.write(
          escape
              ? HexFormat.fromHexDigit(bytes[at + 1]) << 4 | HexFormat.fromHexDigit(bytes[at + 2])
              : bytes[at]);
      at += escape ? 3 : 1;
    }
    return out.toString(StandardCharsets.UTF_8);
  }
}
