package dev.tollgate.target;

import dev.tollgate.work.CheckFailure;
import java.net.IDN;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/**
 * The ASCII names that a host beyond ASCII may stand for. Older clients follow IDNA 2003, which
 * knows only Unicode 3.2. Newer ones follow UTS 46, and read {@code ᵉxample} as {@code example}.
 */
final class InternationalNames {
  /** Far past any name in DNS. Unicode normalisation is not linear, so it needs a bound. */
  private static final int LONGEST = 1024;

  /** The letters that each edition of UTS 46 keeps, and that the others fold away. */
  private static final List<String> KEPT =
      List.of("", "\u00df\u03c2\u200c\u200d", "\u00df\u03c2\u200c\u200d\u1e9e");

  private InternationalNames() {}

  /** One reading for each kind of client, always in the same order. */
  static List<String> readings(String host) {
    if (host.length() > LONGEST) {
      throw new CheckFailure("A host name is too long to read.");
    }
    if (host.codePoints().anyMatch(InternationalNames::mayBeANewerLetter)) {
      throw new CheckFailure("A host name has a character that is too new to read.");
    }
    List<String> readings = new ArrayList<>();
    KEPT.forEach(kept -> readings.add(mapped(host, kept)));
    try {
      readings.add(0, IDN.toASCII(host, IDN.ALLOW_UNASSIGNED));
    } catch (IllegalArgumentException invalid) {
      readings.add(0, readings.get(0));
    }
    return readings;
  }

  /** A client with later tables than the JDK's could map it to anything, unless it is a picture. */
  private static boolean mayBeANewerLetter(int c) {
    boolean emojiOrHan = (c >= 0x1F300 && c <= 0x1FAFF) || (c >= 0x20000 && c <= 0x3FFFF);
    return !Character.isDefined(c) && !emojiOrHan;
  }

  private static String mapped(String host, String kept) {
    StringBuilder folded = new StringBuilder();
    for (int c : host.codePoints().toArray()) {
      if (kept.indexOf(c) >= 0) {
        folded.appendCodePoint(Character.toLowerCase(c));
      } else if (!isIgnored(c)) {
        Normalizer.normalize(Character.toString(c), Normalizer.Form.NFKC)
            .codePoints()
            .forEach(part -> folded.append(caseFolded(part)));
      }
    }
    String name = Normalizer.normalize(folded, Normalizer.Form.NFKC).replace('\u3002', '.');
    return Arrays.stream(name.split("\\.", -1))
        .map(Punycode::label)
        .collect(Collectors.joining("."));
  }

  /**
   * Unicode's full case folding, which leaves the dotless i alone and takes Cherokee to capitals.
   */
  private static String caseFolded(int c) {
    if (c == 0x131) {
      return Character.toString(c);
    }
    String upper = Character.toString(Character.toLowerCase(c)).toUpperCase(Locale.ROOT);
    if (Character.UnicodeScript.of(c) == Character.UnicodeScript.CHEROKEE) {
      return upper;
    }
    return (c == 0x130 ? Character.toString(c) : upper)
        .toLowerCase(Locale.ROOT)
        .replace('\u03c2', '\u03c3');
  }

  /** Format characters, variation selectors and fillers. A client drops each one or refuses it. */
  private static boolean isIgnored(int c) {
    return Character.getType(c) == Character.FORMAT
        || (c >= 0x180B && c <= 0x180F)
        || (c >= 0xFE00 && c <= 0xFE0F)
        || (c >= 0xE0100 && c <= 0xE01EF)
        || "\u034f\u115f\u1160\u17b4\u17b5\u3164\uffa0".indexOf(c) >= 0;
  }
}
