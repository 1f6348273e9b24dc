package dev.tollgate.cli;

/** Keeps users' text from moving the cursor, reordering a line or hiding in it. */
final class TerminalText {
  private TerminalText() {}

  /** The text with each control or invisible character spelt out as its code. */
  static String safe(String text) {
    StringBuilder shown = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              switch (Character.getType(c)) {
                case Character.CONTROL,
                    Character.FORMAT,
                    Character.SURROGATE,
                    Character.LINE_SEPARATOR,
                    Character.PARAGRAPH_SEPARATOR ->
                    shown.append(String.format("<U+%04X>", c));
                default -> shown.appendCodePoint(c);
              }
            });
    return shown.toString();
  }

  /** The text in at most that many characters, the last of them an ellipsis if any were cut. */
  static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }
}
