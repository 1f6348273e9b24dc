package dev.tollgate.target;

import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** One simple command, fed word by word: which of its words are hosts, and which are files. */
final class Command {
  private static final Set<String> WRAPPERS =
      Words.set(
          "sudo doas env time timeout nohup nice exec command xargs watch if then else do while until ! { busybox"
              + " setsid stdbuf ionice chrt taskset flock unshare chroot strace ltrace builtin");

  /** Wrappers' short options that take a name, which must not be taken for the program's. */
  private static final Map<String, String> WRAPPER_LETTERS =
      Map.of("sudo", "gprtuU", "doas", "u", "env", "u", "exec", "a", "xargs", "EI", "time", "fo");

  private static final Set<String> WRAPPER_OPTIONS =
      Words.set("--user --group --prompt --role --type --other-user --unset --format --output");
  private static final Set<String> FIND_COMMANDS = Words.set("-exec -execdir -ok -okdir");
  private static final Set<String> SHELLS = Words.set("sh bash zsh dash ksh eval su ssh");
  private static final Set<String> FILE_TOOLS =
      Words.set(
          "cat less more head tail cp mv rm rmdir mkdir touch tee ls cd ln stat source wc diff base64 vi vim nano");
  private static final Set<String> COPIERS = Words.set("scp rsync git");
  private static final Set<String> GIT_REMOTE =
      Words.set("clone fetch pull push remote submodule ls-remote");
  private static final Set<String> STREAMS =
      Words.set("/dev/null /dev/stdin /dev/stdout /dev/stderr -");

  /** Programs whose operands are hosts, each with its short options that take a value. */
  private static final Map<String, String> CLIENTS =
      Map.of(
          "curl", "AbcCdDeEFHKmoPQrtTuUwxXyYz",
          "wget", "aABDeiIloOPQRtTUwX",
          "ssh", "bBcDeEFiIJlLmoOpQRSwW",
          "sftp", "bBcDFiJloPRsS",
          "nc", "iIpPqsTwxX",
          "ncat", "ceipswx",
          "netcat", "ceipqsw",
          "telnet", "beln",
          "ping", "ciIstwW");

  /** Other programs' short options that take a path, which may follow a cluster: {@code -xzf/a}. */
  private static final Map<String, String> PATH_LETTERS =
      Map.of(
          "tar", "CfTX", "grep", "f", "sed", "f", "make", "Cf", "sort", "oT", "unzip", "d", "cp",
          "t", "mv", "t", "ln", "t");

  /** Options whose value is often a slash or a dot, and never a path. */
  private static final Set<String> SEPARATOR_OPTIONS =
      Words.set("cut-d paste-d awk-F sort-t sed-i sed-e");

  private static final Set<String> VALUE_OPTIONS =
      Words.set(
          "--header --data --data-raw --data-binary --data-urlencode --json --form --request --user"
              + " --output --user-agent --referer --cookie --max-time --connect-timeout --retry"
              + " --upload-file --write-out --output-document --post-data --post-file --cacert");
  private static final Set<String> HOST_OPTIONS =
      Words.set(
          "curl-x curl--url curl--proxy curl--preproxy curl--socks4 curl--socks4a curl--socks5"
              + " curl--socks5-hostname ssh-J ssh-W sftp-J scp-J nc-x");

  /** Their value is a host, a port, and where to connect in place of those. */
  private static final Set<String> DIVERTING_OPTIONS = Words.set("curl--resolve curl--connect-to");

  private static final Set<String> FILE_OPTIONS =
      Words.set(
          "curl-o curl-T curl--output curl--upload-file wget-O wget--output-document wget--post-file ssh-i");

  private enum Next {
    ANY,
    VALUE,
    HOST,
    DIVERSION,
    FILE
  }

  private final Found found;
  private String program = "";
  private String wrapper = "";
  private boolean wrapped;
  private boolean hasHost;
  private boolean gitRemote;
  private Next next = Next.ANY;
  private final SedScript sed = new SedScript(this::file);

  Command(Found found) {
    this.found = found;
  }

  void redirect(boolean toFile) {
    next = toFile ? Next.FILE : Next.VALUE;
  }

  void word(String word) {
    if (word.isEmpty()) {
      if (program.equals("sed")) {
        sed.takes(word);
      }
      return;
    }
    found.scan(word);
    int substitution = word.contains("$(") ? word.indexOf("$(") + 1 : word.indexOf('`');
    if (SHELLS.contains(program) && word.indexOf(' ') >= 0) {
      next = Next.ANY;
      Shell.read(word, found);
      return;
    }
    if (substitution >= 0) {
      Shell.read(word.substring(substitution), found);
    }
    Next expected = next;
    next = Next.ANY;
    if (expected != Next.ANY) {
      value(expected, word);
    } else if (program.equals("sed") && sed.takes(word)) {
      return;
    } else if (program.equals("find") && FIND_COMMANDS.contains(word)) {
      program = "";
    } else if (program.isEmpty() && wrapperTakesName(word)) {
      next = Next.VALUE;
    } else if (word.startsWith("-")) {
      gluedPath(word);
      option(word);
    } else if (program.isEmpty() || (wrapped && isKnown(nameOf(word)))) {
      String name = nameOf(word);
      wrapped |= WRAPPERS.contains(name);
      wrapper = WRAPPERS.contains(name) ? name : wrapper;
      program = word.contains("=") || WRAPPERS.contains(name) ? "" : name;
      wrapped = program.equals("eval") || (wrapped && !isKnown(program));
    } else {
      operand(word);
    }
  }

  private boolean wrapperTakesName(String word) {
    return word.startsWith("--")
        ? wrapped && WRAPPER_OPTIONS.contains(word)
        : word.startsWith("-")
            && Words.indexOfAny(word, WRAPPER_LETTERS.getOrDefault(wrapper, ""), 1)
                == word.length() - 1;
  }

  private static String nameOf(String word) {
    return word.substring(word.lastIndexOf('/') + 1).toLowerCase(Locale.ROOT).replace(".exe", "");
  }

  private static boolean isKnown(String name) {
    return CLIENTS.containsKey(name)
        || COPIERS.contains(name)
        || SHELLS.contains(name)
        || FILE_TOOLS.contains(name)
        || PATH_LETTERS.containsKey(name)
        || name.equals("dd");
  }

  /**
   * {@code -C/etc}. An unknown option counts as one letter, so {@code -Isrc/a} is not {@code /a}.
   */
  private void gluedPath(String word) {
    if (word.length() < 2
        || !Character.isLetter(word.charAt(1))
        || CLIENTS.containsKey(program)
        || SEPARATOR_OPTIONS.contains(program + word.substring(0, 2))) {
      return;
    }
    int letter = Words.indexOfAny(word, PATH_LETTERS.getOrDefault(program, "") + "/.~=", 1);
    boolean known = letter < word.length() && Character.isLetter(word.charAt(letter));
    String value = word.substring(known ? letter + 1 : 2);
    if (value.isEmpty()) {
      next = known ? Next.FILE : next;
    } else if ((known && letter == 1) || isPlainPath(value)) {
      file(value);
    }
  }

  private void option(String word) {
    String name = word.substring(0, Words.indexOfAny(word, "=", 0));
    String attached = word.substring(Math.min(word.length(), name.length() + 1));
    boolean takesValue = CLIENTS.containsKey(program) && VALUE_OPTIONS.contains(name);
    if (!word.startsWith("--")) {
      int letter = Words.indexOfAny(word, CLIENTS.getOrDefault(program, ""), 1);
      if (letter < word.length()) {
        takesValue = true;
        name = "-" + word.charAt(letter);
        attached = word.substring(letter + 1);
      }
    }
    Next kind = kindOf(program + name);
    if (!attached.isEmpty()) {
      value(kind, attached);
    } else if (takesValue || kind != Next.VALUE) {
      next = kind;
    }
  }

  private static Next kindOf(String option) {
    if (HOST_OPTIONS.contains(option)) {
      return Next.HOST;
    } else if (DIVERTING_OPTIONS.contains(option)) {
      return Next.DIVERSION;
    }
    return FILE_OPTIONS.contains(option) ? Next.FILE : Next.VALUE;
  }

  private void value(Next kind, String word) {
    int upload =
        program.equals("curl")
            ? Math.max(
                word.startsWith("@") ? 1 : 0, word.contains("=@") ? word.indexOf("=@") + 2 : 0)
            : 0;
    if (kind == Next.HOST) {
      for (String hop : word.split(",", -1)) {
        found.target(hop);
      }
    } else if (kind == Next.DIVERSION) {
      int port = word.indexOf(':', word.startsWith("[") ? word.indexOf(']') : 0);
      for (String address : word.substring(word.indexOf(':', port + 1) + 1).split(",", -1)) {
        if (!address.isEmpty() && !address.matches(":[0-9]*")) {
          found.target(address);
        }
      }
    } else if (kind == Next.FILE || upload > 0 || isPlainPath(word)) {
      file(word.substring(upload));
    }
  }

  private void operand(String word) {
    gitRemote |= GIT_REMOTE.contains(word);
    boolean url = word.contains("://");
    boolean fetches = program.equals("curl") || program.equals("wget");
    if (CLIENTS.containsKey(program) && (fetches || !hasHost)) {
      // A bare small number is the value of an option that is not listed, or a port.
      if (word.equals("0") || word.length() > 5 || !word.chars().allMatch(Character::isDigit)) {
        found.target(word);
        hasHost = true;
        wrapped = program.equals("ssh");
      }
    } else if (url) {
      if (COPIERS.contains(program) && word.indexOf(' ') < 0) {
        found.target(word);
      }
    } else if (isRemote(word)) {
      int colon = word.indexOf(':', Math.max(0, word.indexOf(']')));
      found.target(colon < 0 ? word : word.substring(0, colon) + "/" + word.substring(colon + 1));
    } else if (program.equals("dd") && (word.startsWith("if=") || word.startsWith("of="))) {
      file(word.substring(3));
    } else if (isPlainPath(word)
        || (FILE_TOOLS.contains(program) && !word.chars().allMatch(Character::isDigit))) {
      file(word);
    }
    int equals = word.indexOf('=');
    // As in DESTDIR=/etc. What a shell's own variables hold is not followed.
    if (equals > 0
        && equals + 1 < word.length()
        && !url
        && !program.equals("export")
        && word.chars().limit(equals).allMatch(c -> c == '_' || Character.isLetterOrDigit(c))) {
      value(Next.VALUE, word.substring(equals + 1));
    }
  }

  /** {@code host:path}. To git, {@code main:main} is a pair of branches. */
  private boolean isRemote(String word) {
    int colon = word.indexOf(':');
    if (!COPIERS.contains(program) || colon < 2 || word.lastIndexOf('/', colon) >= 0) {
      return false;
    }
    return !program.equals("git")
        || (gitRemote && (Words.indexOfAny(word, ".@", 0) < colon || word.endsWith(".git")));
  }

  private static boolean isPlainPath(String word) {
    return "/~.".indexOf(word.charAt(0)) >= 0 || word.contains("/../") || FilePaths.hasDrive(word);
  }

  private void file(String word) {
    if (word.startsWith("/dev/tcp/") || word.startsWith("/dev/udp/")) {
      found.target(word.substring("/dev/tcp/".length()));
    } else if (!STREAMS.contains(word)) {
      found.path(word);
    }
  }
}
