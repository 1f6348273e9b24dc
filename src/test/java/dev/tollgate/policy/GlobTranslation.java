package dev.tollgate.policy;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The slow and obvious reading of a glob. It shares no code with {@link Glob}. */
final class GlobTranslation {
  private static final Pattern TOKEN = Pattern.compile("(?s)\\{user}|\\[([!^]?+)(.[^]]*)]|[^\\[{]");
  private static final Pattern MEMBER = Pattern.compile("(?s)(.)(?:-(.))?");

  private GlobTranslation() {}

  /** Takes the regexes for {@code {user}} and for any one character. Null for a bad glob. */
  static String of(String glob, String user, String any) {
    StringBuilder regex = new StringBuilder();
    Matcher token = TOKEN.matcher(glob);
    for (int at = 0; at < glob.length(); at = token.end()) {
      if (!token.region(at, glob.length()).lookingAt()) {
        return null;
      } else if (token.group(2) == null) {
        regex.append(
            switch (token.group()) {
              case "*" -> any + "*";
              case "?" -> any;
              case "{user}" -> user;
              default -> Pattern.quote(token.group());
            });
        continue;
      }
      regex.append(token.group(1).isEmpty() ? "(?=[" : "(?![");
      for (Matcher member = MEMBER.matcher(token.group(2)); member.find(); ) {
        int low = member.group(1).codePointAt(0);
        int high = member.group(2) == null ? low : member.group(2).codePointAt(0);
        if (low > high) {
          return null;
        }
        regex.append("\\x{%x}-\\x{%x}".formatted(low, high));
      }
      regex.append("])").append(any);
    }
    return regex.toString();
  }
}
