package dev.tollgate.target;

import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells the script in {@code sed /foo/d} from a file. With {@code -e} or {@code -f} anywhere, even
 * later, the same word is a file, so any option that is not known to be harmless makes it one.
 */
final class SedScript {
  /** Only prints or deletes lines: other scripts can read and write files. */
  private static final Pattern FILTER = Pattern.compile("/[^/]*/(?:,/[^/]*/)?!?[dp]");

  private static final Pattern HARMLESS_OPTION = Pattern.compile("-[nErsuz]*i?");

  private final Consumer<String> file;
  private boolean expected = true;
  private @Nullable String script;

  SedScript(Consumer<String> file) {
    this.file = file;
  }

  /** Takes each of sed's words in turn, and says whether it is the script. */
  boolean takes(String word) {
    if (word.length() > 1 && HARMLESS_OPTION.matcher(word).matches()) {
      return false;
    }
    boolean taken = expected && FILTER.matcher(word).matches();
    expected = false;
    if (taken) {
      script = word;
    } else if (script != null && (word.startsWith("-") || word.contains("$"))) {
      file.accept(script);
      script = null;
    }
    return taken;
  }
}
