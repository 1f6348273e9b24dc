package dev.tollgate.target;

import dev.tollgate.work.CheckFailure;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads single URLs and paths, and gathers what they name. */
final class Found {
  /** Browsers take any number of slashes, or none, after these. */
  private static final Set<String> WEB = Words.set("http https ws wss ftp");

  private static final String SPACE = " \t\r\n";
  private static final String PUNCTUATION = "\"'`<>|;,&()*!^";

  private final Set<String> hosts = new LinkedHashSet<>();
  private final Set<String> urls = new LinkedHashSet<>();
  private final Set<String> paths = new LinkedHashSet<>();
  private long allowance;

  Found(int length) {
    allowance = 16L * length + 65_536;
  }

  Targets targets() {
    return new Targets(List.copyOf(hosts), List.copyOf(urls), List.copyOf(paths));
  }

  /** Text inside text is read again. This keeps the sum linear. */
  void spend(int characters) {
    allowance -= characters;
    if (allowance < 0) {
      throw new CheckFailure("The tool's arguments nest URLs or commands too deeply to read.");
    }
  }

  void path(String written) {
    if (written.regionMatches(true, 0, "file:", 0, 5)) {
      fileUrl(written.substring(5));
    } else if (!written.isEmpty()) {
      paths.add(FilePaths.resolve(written.replace('\\', '/')));
      if (written.startsWith("/") && written.indexOf('\\') >= 0) {
        // To POSIX a backslash is part of a name.
        paths.add(FilePaths.resolve(written));
      }
      if (written.indexOf(0) >= 0) {
        path(written.substring(0, written.indexOf(0)));
      }
    }
  }

  private void fileUrl(String rest) {
    String path = rest.substring(0, Words.indexOfAny(rest, "?#", 0)).replace('\\', '/');
    if (path.startsWith("//") && !FilePaths.hasDrive(path.substring(2))) {
      int end = Words.indexOfAny(path, "/", 2);
      if (!path.substring(2, end).equalsIgnoreCase("localhost")) {
        address(path.substring(2), true);
      }
      path = path.substring(end);
    }
    localPath(FilePaths.unescape(path));
    localPath(FilePaths.unescape(FilePaths.asSent(path)));
  }

  private void localPath(String path) {
    String bare = path.substring(afterSlashes(path, 0));
    path(FilePaths.hasDrive(bare) ? bare : "/" + bare);
  }

  /** A value that a client is handed whole, with or without a scheme. */
  void target(String value) {
    String url = value.trim().replace("\t", "").replace("\n", "").replace("\r", "");
    int colon = url.indexOf(':');
    boolean file = url.regionMatches(true, 0, "file:", 0, 5);
    if (file || (colon > 0 && schemeStart(url, colon) == 0 && opensUrl(url, 0, colon))) {
      url(url, 0, colon, url.length(), true);
    } else if (afterSlashes(url, 0) != 1
        && !url.startsWith("./")
        && !url.startsWith("../")
        && !FilePaths.hasDrive(url)) {
      address(url.substring(afterSlashes(url, 0)), true);
    }
  }

  /** Every URL with a scheme in any text. */
  void scan(String text) {
    int end = 0;
    for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
      int start = schemeStart(text, colon);
      if (start == colon || !opensUrl(text, start, colon)) {
        continue;
      }
      end = end > colon ? end : Words.indexOfAny(text, SPACE, colon);
      if (start == 0
          && (end == text.length() || text.charAt(end) != ' ')
          && text.indexOf(' ') < 0
          && text.indexOf(':', end) < 0) {
        target(text);
      }
      url(text, start, colon, end, false);
    }
  }

  private static int schemeStart(String text, int colon) {
    int at = colon;
    while (at > 0
        && (Character.isLetterOrDigit(text.charAt(at - 1)) || text.charAt(at - 1) == '+')) {
      at--;
    }
    return at;
  }

  private static boolean opensUrl(String text, int start, int colon) {
    if (text.startsWith("//", colon + 1)) {
      return true;
    }
    if (colon + 1 == text.length() || colon - start > 5) {
      return false;
    }
    String scheme = text.substring(start, colon).toLowerCase(Locale.ROOT);
    boolean slash = afterSlashes(text, colon + 1) > colon + 1;
    return WEB.contains(scheme) ? slash || start == 0 : slash && scheme.equals("file");
  }

  private void url(String text, int start, int colon, int limit, boolean whole) {
    boolean file = colon - start == 4 && text.regionMatches(true, start, "file", 0, 4);
    int from = file ? colon + 1 : afterSlashes(text, colon + 1);
    int end = from;
    boolean inPath = file;
    for (; end < limit; end++) {
      char c = text.charAt(end);
      inPath |= c == '/';
      // A quote ends the path only of a URL that stands inside other text.
      if (c == '?' || c == '#' || (!whole && inPath && "\"'`<>".indexOf(c) >= 0)) {
        break;
      }
    }
    spend(end - from);
    while (!whole && end > from && ",;)".indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    if (file) {
      fileUrl(text.substring(from, end));
    } else {
      address(text.substring(from, end), whole);
    }
  }

  private void address(String text, boolean whole) {
    String rest = text.substring(0, Words.indexOfAny(text, "?#", 0));
    int slash = Words.indexOfAny(rest, "/", 0);
    int backslash = Words.indexOfAny(rest, "/\\", 0);
    int user = rest.lastIndexOf('@', slash);
    // A browser ends the host at a backslash; curl reads on, to the last @.
    add(rest.substring(0, backslash), rest.substring(backslash), whole);
    if (user > backslash) {
      add(rest.substring(user + 1, slash), rest.substring(slash), whole);
    }
    // Text around a URL may end it before what looks like user-info does.
    int stop = Words.indexOfAny(rest, "\"'`<>|;", 0);
    if (!whole && stop < user) {
      add(rest.substring(0, stop), "", false);
    }
  }

  private void add(String authority, String path, boolean whole) {
    String host = authority.substring(authority.lastIndexOf('@') + 1);
    int end = whole ? host.length() : Words.indexOfAny(host, PUNCTUATION, 0);
    String written = end < host.length() || path.isEmpty() ? "/" : path;
    for (String name : Hosts.of(host.substring(0, end))) {
      hosts.add(name);
      urls.add(name + served(written));
      if (written.contains("..") || written.indexOf('%') >= 0) {
        urls.add(name + served(FilePaths.asSent(written)));
      }
      if (written.indexOf('%') >= 0 || written.indexOf('\\') >= 0) {
        // Some servers resolve dots first, and take an escaped slash as part of a name.
        urls.add(name + served(FilePaths.resolve("/" + written)));
      }
    }
  }

  private static String served(String path) {
    return FilePaths.resolve(FilePaths.unescape(path).replace('\\', '/'));
  }

  private static int afterSlashes(String text, int from) {
    int at = from;
    while (at < text.length() && (text.charAt(at) == '/' || text.charAt(at) == '\\')) {
      at++;
    }
    return at;
  }
}
