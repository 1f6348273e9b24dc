package dev.tollgate.checks;

import dev.tollgate.config.Setting;
import dev.tollgate.match.Budget;
import dev.tollgate.match.Match;
import dev.tollgate.match.PatternException;
import dev.tollgate.match.PatternSet;
import dev.tollgate.match.Regex;
import dev.tollgate.match.Shortcut;
import dev.tollgate.match.Span;
import dev.tollgate.text.Folding;
import dev.tollgate.text.MappedFolding;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.function.ObjIntConsumer;

/** A policy's words and regular expressions, matched on a text both as it is and folded. */
final class Phrases {
  /** {@code whole} if it is a word, which must not be part of a longer one. */
  record Phrase(Regex regex, boolean whole) {}

  private static final Set<Character.UnicodeScript> UNSPACED =
      Set.of(
          Character.UnicodeScript.HAN,
          Character.UnicodeScript.HIRAGANA,
          Character.UnicodeScript.KATAKANA,
          Character.UnicodeScript.THAI,
          Character.UnicodeScript.LAO,
          Character.UnicodeScript.KHMER,
          Character.UnicodeScript.MYANMAR);

  private final List<Phrase> phrases;
  private final PatternSet patterns;
  private final BitSet all = new BitSet();

  Phrases(List<Phrase> phrases) {
    this.phrases = List.copyOf(phrases);
    this.patterns = PatternSet.of(phrases.stream().map(Phrase::regex).toList());
    all.set(0, phrases.size());
  }

  static Phrase word(Setting written) {
    String word = written.text().strip();
    if (Folding.fold(word).isBlank()) {
      throw written.error("A word cannot be empty.");
    }
    String either = Regex.quote(word) + "|" + Regex.quote(Folding.fold(word));
    try {
      return new Phrase(Regex.parse(either.replaceAll("\\s+", "\\\\s+"), true, false), true);
    } catch (PatternException tooLong) {
      throw written.error("This word is too long.");
    }
  }

  static Phrase regex(Setting written) {
    String source = written.text().replaceFirst("^re:", "").replaceFirst("^\\(\\?i\\)", "");
    try {
      Regex regex = Regex.parse(source, true, Regex.needsUnicodeMode(source));
      if (regex.find("", Budget.forLength(0, () -> {})) != null) {
        throw written.error("This regular expression matches the empty text.");
      }
      return new Phrase(regex, false);
    } catch (PatternException e) {
      throw written.error("This is not a regular expression: " + e.getMessage() + ".");
    }
  }

  /** Gives each match's place in the text as it is, and the place of its phrase in the list. */
  void find(String text, Budget budget, ObjIntConsumer<Span> found) {
    search(text, budget, found);
    if (!Folding.fold(text).equals(text)) {
      MappedFolding folded = new MappedFolding(text);
      search(
          folded.text(),
          budget,
          (span, phrase) ->
              found.accept(new Span(folded.start(span.start()), folded.end(span.end())), phrase));
    }
  }

  private void search(String text, Budget budget, ObjIntConsumer<Span> found) {
    for (Match match : patterns.search(text, all, budget, Shortcut.ALL)) {
      boolean whole = phrases.get(match.pattern()).whole();
      for (Span span = match.first(); span != null; ) {
        boolean counts =
            span.length() > 0
                && !(whole && (splitsWord(text, span.start()) || splitsWord(text, span.end())));
        if (counts) {
          found.accept(span, match.pattern());
        }
        span = match.firstFrom(counts ? span.end() : span.start() + 1);
      }
    }
  }

  private static boolean splitsWord(String text, int at) {
    return at > 0
        && at < text.length()
        && joins(text.codePointBefore(at))
        && joins(text.codePointAt(at));
  }

  /** Scripts that are written without spaces have no edge of a word to respect. */
  private static boolean joins(int c) {
    if (c >= 128) {
      Character.UnicodeScript script = Character.UnicodeScript.of(c);
      if (UNSPACED.contains(script)) {
        return false;
      }
    }
    return Character.isLetterOrDigit(c)
        || c == '_'
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }
}
