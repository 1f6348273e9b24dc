package dev.tollgate.text;

import java.util.function.Consumer;

/** Reveals Unicode's tag characters, an invisible copy of ASCII that models can read. */
final class TagCharacters {
  private static final int FIRST = 0xE0000;
  private static final char HIGH_SURROGATE = Character.highSurrogate(FIRST);

  private TagCharacters() {}

  static void decode(String text, Consumer<View> found) {
    if (text.indexOf(HIGH_SURROGATE) < 0) {
      return;
    }
    StringBuilder hidden = new StringBuilder();
    StringBuilder inPlace = new StringBuilder();
    int from = 0;
    int to = 0;
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      int ascii = c - FIRST;
      if (ascii < 0 || ascii > 0x7F) {
        inPlace.appendCodePoint(c);
      } else if ((ascii >= ' ' && ascii <= '~') || Character.isWhitespace(ascii)) {
        from = hidden.isEmpty() ? inPlace.length() : from;
        hidden.append((char) ascii);
        to = inPlace.append((char) ascii).length();
      }
    }
    if (!hidden.isEmpty()) {
      found.accept(new View("unicode_tags", hidden.toString()));
      found.accept(new View("unicode_tags", inPlace.toString(), from, to));
    }
  }
}
