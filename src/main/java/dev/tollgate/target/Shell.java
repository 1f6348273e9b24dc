package dev.tollgate.target;

/** Splits a command line into words as a POSIX shell does, but expands nothing. */
final class Shell {
  private Shell() {}

  static void read(String line, Found found) {
    split(line, found, false);
    if (line.indexOf('\\') >= 0) {
      split(line, found, true);
    }
  }

  /** For {@code windows}, a backslash before a name is a separator and not an escape. */
  private static void split(String line, Found found, boolean windows) {
    found.spend(line.length());
    Command command = new Command(found);
    StringBuilder word = new StringBuilder();
    char quote = 0;
    boolean quoted = false;
    for (int at = 0; at < line.length(); ) {
      char c = line.charAt(at++);
      if (c == '\\' && quote != '\'' && at < line.length()) {
        char next = line.charAt(at++);
        boolean literal =
            quote == '"'
                ? "$`\"\\\n".indexOf(next) < 0
                : windows && (next == '.' || Character.isLetterOrDigit(next));
        if (literal) {
          word.append(c);
        }
        if (next != '\n') {
          word.append(next);
        }
      } else if (quote != 0 && c == quote) {
        quote = 0;
      } else if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
        quoted = true;
      } else if (quote != 0 || " \t\r\n;|&()`<>".indexOf(c) < 0) {
        word.append(c);
      } else {
        String text = word.toString();
        word.setLength(0);
        boolean redirect = c == '<' || c == '>';
        boolean descriptor = redirect && text.length() == 1 && Character.isDigit(text.charAt(0));
        if (!descriptor && (quoted || !text.isEmpty())) {
          command.word(text);
        }
        quoted = false;
        if (redirect) {
          boolean file = !line.startsWith("&", at) && !(c == '<' && line.startsWith("<", at));
          command.redirect(file);
          at += file ? 0 : 1;
        } else if (c != ' ' && c != '\t') {
          command = new Command(found);
        }
      }
    }
    command.word(word.toString());
  }
}
