package dev.tollgate.atr;

import dev.tollgate.decision.Severity;
import dev.tollgate.event.EventType;
import dev.tollgate.match.Span;
import java.util.List;

/**
 * Decides which evidence is strong enough to act on. Its weight is in powers of ten: one more means
 * that harmless text is about a tenth as likely to give it. The constants were chosen by leaving
 * out whole calibration sources in turn; {@code bench/run --only sensitivity} shows what they give.
 *
 * @param level from 1, which acts on little, to 4, which acts on everything
 */
public record Sensitivity(Calibration calibration, int level) {
  private static final List<Double> LEAST_WEIGHT = List.of(8.0, 6.9, 4.5);

  /** Length counts only within these bounds, so that padding cannot thin an attack out. */
  private static final int SHORTEST = 40;

  private static final int LONGEST = 4_000;
  private static final int MOST_SPELT = 30;
  private static final double PER_SPELT_CHARACTER = 0.08;
  private static final double PER_TENFOLD_SPREAD = 0.7;
  private static final int PHRASE = 14;
  private static final double PARAGRAPH = 400;
  private static final double PER_MISSING_LETTER = 0.45;
  private static final double PER_SEVERITY = 0.3;
  private static final double FOR_BEING_HIDDEN = 0.5;

  /** For evidence in so many characters of an event of that type. An own rule always acts. */
  public boolean acts(Rule rule, Evidence evidence, EventType type, long length) {
    return rule.own()
        || level > LEAST_WEIGHT.size()
        || weight(rule, evidence, type, length) >= LEAST_WEIGHT.get(level - 1);
  }

  private double weight(Rule rule, Evidence evidence, EventType type, long characters) {
    long length = Math.max(SHORTEST, Math.min(LONGEST, characters));
    double byChance = calibration.rate(rule, evidence.condition(), type) * length;
    int spelt = evidence.match().regex().spelt();
    Span tightest = evidence.match().tightest();
    double spread = Math.max(1, (double) tightest.length() / Math.max(spelt, 4));
    String via = String.valueOf(evidence.via());
    boolean hidden =
        via.contains("base64") || via.contains("percent") || via.contains("unicode_tags");
    // A long text may well hold any two ordinary words, even if no calibration text happened to.
    double tooFewWords =
        !hidden && isWords(evidence.text(), tightest)
            ? Math.max(0, PHRASE - spelt) * Math.max(0, Math.log10(length / PARAGRAPH))
            : 0;
    return -Math.log10(byChance)
        - PER_MISSING_LETTER * tooFewWords
        + PER_SPELT_CHARACTER * Math.min(spelt, MOST_SPELT)
        - PER_TENFOLD_SPREAD * Math.log10(spread)
        + PER_SEVERITY * rule.severity().compareTo(Severity.HIGH)
        + (hidden ? FOR_BEING_HIDDEN : 0);
  }

  /** Whether a match is plain words, as opposed to markup, code or another script. */
  private static boolean isWords(String text, Span span) {
    long other =
        text.substring(span.start(), span.end())
            .chars()
            .filter(c -> c >= 128 || !(Character.isLetterOrDigit(c) || " :-.,".indexOf(c) >= 0))
            .count();
    return 20 * other <= span.length();
  }
}
