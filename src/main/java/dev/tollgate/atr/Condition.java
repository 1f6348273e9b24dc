package dev.tollgate.atr;

/**
 * Where and how one pattern of a rule is tried.
 *
 * @param language the only language that it applies to, or empty for all
 * @param foldedOnly whether the text as sent gets no second try
 * @param ignoresCode whether a first match inside Markdown code does not count
 */
public record Condition(String field, String language, boolean foldedOnly, boolean ignoresCode) {}
