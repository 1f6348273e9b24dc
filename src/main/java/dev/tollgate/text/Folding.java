package dev.tollgate.text;

import java.text.Normalizer;
import java.util.function.IntConsumer;

/**
 * Undoes typographic disguises: NFKC, then no invisible marks, then look-alike letters as Latin.
 */
public final class Folding {
  /** Ordering a run of combining marks is quadratic, so an absurdly long one is cut into pieces. */
  private static final int MAX_MARKS = 256;

  /** Text without spaces is cut at an ideograph, which combines with nothing before it. */
  private static final int LONG_STRETCH = 1 << 12;

  private static final String CYRILLIC = "аеорсхуіѕјһԁԛнкмтвАВЕКМНОРСТХУІЈЅ";
  private static final String GREEK = "οραενκΑΒΕΖΗΙΚΜΝΟΡΤΧΥ";
  private static final String LOOK_ALIKES = CYRILLIC + GREEK + "ɡıǀո";
  private static final String LATIN =
      "aeopcxyisjhdqhkmtbABEKMHOPCTXYIJS" + "opaevkABEZHIKMNOPTXY" + "giln";
  private static final char[] AS_LATIN = new char[0x580];

  static {
    for (int i = 0; i < LOOK_ALIKES.length(); i++) {
      AS_LATIN[LOOK_ALIKES.charAt(i)] = LATIN.charAt(i);
    }
  }

  private Folding() {}

  /** The folded text, which is the very same string if it is all ASCII. */
  public static String fold(String text) {
    return fold(text, units -> {});
  }

  /**
   * The same; {@code worked} hears of each stretch that is normalised, and may stop it by throwing.
   */
  public static String fold(String text, IntConsumer worked) {
    int first = nextBeyondAscii(text, 0);
    if (first == text.length()) {
      return text;
    }
    StringBuilder folded = new StringBuilder(text.length());
    int done = 0;
    while (first < text.length()) {
      // Nothing combines across an ASCII character, but one can take the marks that follow it.
      int start = Math.max(done, first - 1);
      int end = endOfStretch(text, first);
      folded.append(text, done, start);
      appendVisible(normalize(text.substring(start, end)), folded);
      worked.accept(end - start);
      done = end;
      first = nextBeyondAscii(text, end);
    }
    return latinised(folded.append(text, done, text.length()));
  }

  private static int nextBeyondAscii(String text, int from) {
    int at = from;
    while (at < text.length() && text.charAt(at) < 128) {
      at++;
    }
    return at;
  }

  private static int endOfStretch(String text, int from) {
    int at = from;
    int marks = 0;
    while (at < text.length() && text.charAt(at) >= 128 && marks < MAX_MARKS) {
      int c = text.codePointAt(at);
      if (at - from >= LONG_STRETCH && Character.isIdeographic(c)) {
        break;
      }
      marks = mayCombine(c) ? marks + 1 : 0;
      at += Character.charCount(c);
    }
    return at;
  }

  static boolean mayCombine(int c) {
    int type = Character.getType(c);
    return type == Character.NON_SPACING_MARK
        || type == Character.COMBINING_SPACING_MARK
        || type == Character.MODIFIER_LETTER;
  }

  private static String normalize(String stretch) {
    StringBuilder known = new StringBuilder(stretch.length());
    for (int at = 0; at < stretch.length(); ) {
      int c = stretch.codePointAt(at);
      known.appendCodePoint(newerThanJava17(c));
      at += Character.charCount(c);
    }
    return Normalizer.normalize(known, Normalizer.Form.NFKC);
  }

  /** The characters that Unicode 14 to 17 added and that NFKC turns into ASCII. */
  private static int newerThanJava17(int c) {
    if (c >= 0x1CCD6 && c <= 0x1CCF9) {
      return c < 0x1CCF0 ? 'A' + c - 0x1CCD6 : '0' + c - 0x1CCF0;
    }
    if (c >= 0xA7F1 && c <= 0xA7F4) {
      return "SCFQ".charAt(c - 0xA7F1);
    }
    return c == 0x107A5 ? 'q' : c;
  }

  private static void appendVisible(String normal, StringBuilder out) {
    for (int i = 0; i < normal.length(); i++) {
      if (!isInvisible(normal.charAt(i))) {
        out.append(normal.charAt(i));
      }
    }
  }

  /** Zero-width characters and marks of direction. */
  public static boolean isInvisible(int c) {
    return (c >= 0x200B && c <= 0x200F)
        || (c >= 0x202A && c <= 0x202E)
        || (c >= 0x2066 && c <= 0x2069)
        || c == 0x2060
        || c == 0x180E
        || c == 0xFEFF;
  }

  /** The reference engine folds nothing unless it sees one of a narrower range of look-alikes. */
  private static String latinised(StringBuilder text) {
    String plain = text.toString();
    boolean noticed = false;
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c >= 0x131 && c < AS_LATIN.length) {
        noticed |= (c >= 0x370 && c <= 0x4FF) || c == 0x131 || c == 0x1C0 || c == 0x578;
        text.setCharAt(i, AS_LATIN[c] == 0 ? c : AS_LATIN[c]);
      }
    }
    return noticed ? text.toString() : plain;
  }
}
