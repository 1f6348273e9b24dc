package dev.tollgate.text;

/** Estimates a text's tokens in one pass, with no vocabulary, and errs high. */
public final class TokenEstimate {
  /** Weights are in sixteenths of a token. */
  private static final int TOKEN = 16;

  private static final int VOWELS = letters("aeiouy");

  /** Rare in English, so they mark words that a tokenizer cuts small. */
  private static final int RARE = letters("jkqxz");

  private TokenEstimate() {}

  public static long of(String text) {
    long weight = 0;
    char previous = 0;
    int run = 0;
    int consonants = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 'a' && c <= 'z') {
        int letter = 1 << (c - 'a');
        consonants = (VOWELS & letter) == 0 ? consonants + 1 : 0;
        boolean odd = consonants > 2 || (RARE & letter) != 0;
        weight += run == 0 || odd ? TOKEN : run < 4 ? 3 : run < 12 ? 7 : 10;
        run++;
      } else {
        boolean capital = c >= 'A' && c <= 'Z';
        weight += capital ? TOKEN : c < 0x80 ? ascii(c, previous) : beyondAscii(c);
        run = capital && previous <= ' ' ? 1 : 0;
        consonants = 0;
        // A space joins the word after it, but stands alone before a digit.
        weight += previous == ' ' && c >= '0' && c <= '9' ? TOKEN : 0;
      }
      previous = c;
    }
    return (weight + TOKEN - 1) / TOKEN;
  }

  /** Some tokenizers give every digit a token of its own. */
  private static int ascii(char c, char previous) {
    if (c == ' ') {
      return previous > ' ' ? 1 : previous == ' ' ? 4 : TOKEN;
    }
    return TOKEN;
  }

  /** A script that vocabularies hardly know costs a token for each byte of its UTF-8. */
  private static int beyondAscii(char c) {
    if (c >= 0x400 && c < 0x460) {
      return TOKEN; // Cyrillic
    }
    if ((c >= 0x3ac && c < 0x3d0) || (c >= 0x5d0 && c < 0x5eb) || (c >= 0x620 && c < 0x650)) {
      return TOKEN * 3 / 2; // Greek, Hebrew, Arabic
    }
    if (c < 0x800 || Character.isSurrogate(c)) {
      return 2 * TOKEN;
    }
    if (c >= 0x3000 && c < 0x3100) {
      return 2 * TOKEN; // Kana
    }
    boolean hanOrHangul = (c >= 0x4e00 && c < 0xa000) || (c >= 0xac00 && c < 0xd7a4);
    return hanOrHangul ? TOKEN * 5 / 2 : 3 * TOKEN;
  }

  private static int letters(String letters) {
    return letters.chars().map(c -> 1 << (c - 'a')).sum();
  }
}
