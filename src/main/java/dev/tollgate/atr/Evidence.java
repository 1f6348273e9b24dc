package dev.tollgate.atr;

import dev.tollgate.match.Match;
import dev.tollgate.match.Span;
import org.jspecify.annotations.Nullable;

/**
 * One condition of a rule, met in one reading of one text.
 *
 * @param condition its place in the rule
 * @param pointer where in the event the text is
 * @param text what was searched: the text as sent, folded or decoded
 * @param span the first match in {@code text}
 * @param via how the text was revealed, if the reference engine would not have read it
 */
public record Evidence(
    int condition, String pointer, String text, Match match, Span span, @Nullable String via) {}
