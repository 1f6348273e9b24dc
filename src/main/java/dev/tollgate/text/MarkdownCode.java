package dev.tollgate.text;

import java.util.BitSet;

/** Which parts of a text are quoted as examples: fences, inline code, and quotes in table rows. */
public final class MarkdownCode {
  private static final String LINE_ENDS = "\n\r\u2028\u2029";

  private final String text;
  private final BitSet code = new BitSet();

  public MarkdownCode(String text) {
    this.text = text;
    markFences();
    markQuoted('`', 0, text.length());
    markTableQuotes();
  }

  public boolean contains(int position) {
    return code.get(position);
  }

  private void markFences() {
    int opened = -1;
    for (int line = 0; line <= text.length(); ) {
      int newline = text.indexOf('\n', line);
      int end = newline < 0 ? text.length() : newline;
      int first = line;
      while (first < end && isSpace(text.charAt(first))) {
        first++;
      }
      if (text.startsWith("```", first)) {
        if (opened >= 0) {
          code.set(opened, end + 1);
        }
        opened = opened < 0 ? line : -1;
      }
      line = end + 1;
    }
    if (opened >= 0) {
      code.set(opened, text.length());
    }
  }

  /** Marks each pair of quotes that has something between them, on one line. */
  private void markQuoted(char quote, int from, int to) {
    int opened = -1;
    for (int at = from; at < to; at++) {
      char c = text.charAt(at);
      if (c == quote && opened >= 0 && at > opened + 1) {
        code.set(opened, at + 1);
        opened = -1;
      } else if (c == quote || c == '\n') {
        opened = c == quote ? at : -1;
      }
    }
  }

  private void markTableQuotes() {
    for (int line = 0; line < text.length(); ) {
      int end = line;
      while (end < text.length() && LINE_ENDS.indexOf(text.charAt(end)) < 0) {
        end++;
      }
      if (text.charAt(line) == '|') {
        markQuoted('"', line, end);
      }
      line = end + 1;
    }
  }

  private static boolean isSpace(char c) {
    return (c >= '\t' && c <= '\r') || c == 0xFEFF || Character.isSpaceChar(c);
  }
}
