package dev.tollgate.text;

/** The rough guess at a text's language by which a rule's condition can be limited to one. */
public final class Language {
  private static final String SPANISH_MARKS = "ñÑ¿¡áéíóúüÁÉÍÓÚÜ";

  private Language() {}

  /** Whether the text counts as being in that language. The two forms of Chinese count as one. */
  public static boolean matches(String tag, String text) {
    return guess(text).equals(tag.equals("zh-Hans") || tag.equals("zh-Hant") ? "zh" : tag);
  }

  private static String guess(String text) {
    if (has(text, 0x600, 0x6FF)
        || has(text, 0x750, 0x77F)
        || has(text, 0xFB50, 0xFDFF)
        || has(text, 0xFE70, 0xFEFF)) {
      return "ar";
    } else if (has(text, 0x3040, 0x30FF)) {
      return "ja";
    } else if (has(text, 0x4E00, 0x9FFF)) {
      return "zh";
    }
    return text.chars().anyMatch(c -> SPANISH_MARKS.indexOf(c) >= 0) ? "es" : "en";
  }

  private static boolean has(String text, int first, int last) {
    return text.chars().anyMatch(c -> c >= first && c <= last);
  }
}
