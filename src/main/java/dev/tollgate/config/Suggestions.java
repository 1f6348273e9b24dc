package dev.tollgate.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the known name that a misspelt one most likely meant. */
public final class Suggestions {
  private static final int LONGEST_COMPARED = 64;

  private Suggestions() {}

  /** The closest of the known names, however far; empty only if none is known. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    return known.stream()
        .min(
            Comparator.<String>comparingInt(other -> distance(name, other))
                .thenComparing(Comparator.naturalOrder()));
  }

  /** A sentence to append to an error: a close name if there is one, else the choices. */
  public static String hint(String name, Collection<String> known) {
    String nearest = nearest(name, known).orElse(null);
    if (nearest == null) {
      return "";
    }
    if (known.size() > 24 || distance(name, nearest) <= Math.max(2, name.length() / 3)) {
      return " Did you mean \"" + nearest + "\"?";
    }
    return " Use one of: " + String.join(", ", known.stream().sorted().toList()) + ".";
  }

  /** Edits between two names, ignoring case; swapping two neighbours is one edit. */
  private static int distance(String first, String second) {
    char[] a = comparable(first);
    char[] b = comparable(second);
    int[][] edits = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
        edits[i][j] = Math.min(replace, Math.min(edits[i - 1][j], edits[i][j - 1]) + 1);
        if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
          edits[i][j] = Math.min(edits[i][j], edits[i - 2][j - 2] + 1);
        }
      }
    }
    return edits[a.length][b.length];
  }

  private static char[] comparable(String name) {
    return name.substring(0, Math.min(name.length(), LONGEST_COMPARED))
        .toLowerCase(Locale.ROOT)
        .toCharArray();
  }
}
