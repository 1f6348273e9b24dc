package dev.tollgate.policy;

import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import dev.tollgate.config.Setting;
import dev.tollgate.config.Suggestions;
import dev.tollgate.event.EventType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An attribute and the patterns for it. Of its two questions, each puts doubt against the event.
 */
public final class AttributeMatcher {
  private static final String REGEX = "re:";
  private static final List<String> PLACES = List.of("destination", "url", "path");

  private interface ValuePattern {
    boolean matches(
        String value, Map<String, String> scope, boolean ignoreCase, boolean missingMatches);
  }

  private final Attribute attribute;
  private final List<ValuePattern> patterns = new ArrayList<>();

  /** Reads one pattern or a list of them. */
  public AttributeMatcher(Attribute attribute, Setting written, Attributes attributes) {
    this.attribute = attribute;
    for (Setting pattern : written.oneOrMore()) {
      if (PLACES.contains(attribute.name()) && !pattern.text().startsWith(REGEX)) {
        for (PlacePattern place : PlacePattern.of(attribute.name(), pattern, attributes)) {
          patterns.add(
              (value, scope, ignoreCase, missingMatches) ->
                  place.matches(value, scope, missingMatches));
        }
        continue;
      }
      patterns.add(
          attribute.equals(Attributes.TYPE)
              ? typePattern(pattern, attributes)
              : pattern(pattern, attributes));
    }
    if (patterns.isEmpty()) {
      throw written.error("The list of patterns for \"" + attribute.name() + "\" is empty.");
    }
  }

  public Attribute attribute() {
    return attribute;
  }

  /** For {@code when}: some value matches, or could if a missing scope value were known. */
  public boolean anyMatches(Facts facts) {
    for (String value : attribute.values().apply(facts)) {
      if (matches(value, facts.event().scope(), true)) {
        return true;
      }
    }
    return false;
  }

  /** For {@code unless}: there is a value, and every value certainly matches. */
  public boolean allMatch(Facts facts) {
    List<String> values = attribute.values().apply(facts);
    for (String value : values) {
      if (!matches(value, facts.event().scope(), false)) {
        return false;
      }
    }
    return !values.isEmpty();
  }

  /** With {@code missingMatches}, a scope value that is not there stands for any text. */
  public boolean matches(String value, Map<String, String> scope, boolean missingMatches) {
    boolean ignoreCase = attribute.caseBlind() || isEmailAddress(value);
    for (ValuePattern pattern : patterns) {
      if (pattern.matches(value, scope, ignoreCase, missingMatches)) {
        return true;
      }
    }
    return false;
  }

  /** A model or path such as {@code claude@20240620} or {@code /home/a@b.c} is not one. */
  private static boolean isEmailAddress(String value) {
    int at = value.indexOf('@');
    return at > 0 && value.indexOf('.', at) > at + 1 && value.indexOf('/') < 0;
  }

  private static ValuePattern pattern(Setting pattern, Attributes attributes) {
    if (!pattern.text().startsWith(REGEX)) {
      return new Glob(pattern, attributes)::matches;
    }
    try {
      // A line break in a value must not let it slip past ".*".
      String regex = pattern.text().substring(REGEX.length());
      Pattern exact = Pattern.compile(regex, Pattern.DOTALL);
      Pattern caseBlind = Pattern.compile(regex, Pattern.DOTALL | Pattern.CASE_INSENSITIVE);
      return (value, scope, ignoreCase, missingMatches) ->
          (ignoreCase ? caseBlind : exact).matches(value);
    } catch (PatternSyntaxException e) {
      throw pattern.error(
          "Not a valid RE2 regular expression: " + e.getDescription() + " in " + e.getPattern());
    }
  }

  /** There are few types, so a pattern is resolved now, and one that fits none is a mistake. */
  private static ValuePattern typePattern(Setting written, Attributes attributes) {
    ValuePattern pattern = pattern(written, attributes);
    List<String> types =
        EventType.named(written.text())
            .map(type -> List.of(type.wireName()))
            .orElseGet(
                () ->
                    EventType.wireNames().stream()
                        .filter(name -> pattern.matches(name, Map.of(), true, false))
                        .toList());
    if (types.isEmpty()) {
      throw written.error(
          "\""
              + written.text()
              + "\" matches no event type."
              + Suggestions.hint(written.text(), EventType.wireNames()));
    }
    return (value, scope, ignoreCase, missingMatches) -> types.contains(value);
  }
}
