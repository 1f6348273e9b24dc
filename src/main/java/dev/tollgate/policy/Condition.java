package dev.tollgate.policy;

import dev.tollgate.config.Setting;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A control's {@code when} and {@code unless}: which events it applies to. */
public record Condition(List<AttributeMatcher> when, List<AttributeMatcher> unless) {
  static Condition of(Setting control, Attributes attributes) {
    return new Condition(
        matchers(control, "when", attributes), matchers(control, "unless", attributes));
  }

  /** The condition that one map of attributes to patterns states. */
  public static Condition when(Setting map, Attributes attributes) {
    if (map.entries().isEmpty()) {
      throw map.error("This names no attribute. Give it one, or leave it out.");
    }
    return new Condition(matchers(map, attributes), List.of());
  }

  /** Whether it holds, apart from what {@code when} asks of the event's type. */
  public boolean holdsForAnyType(Facts facts) {
    List<AttributeMatcher> others =
        when.stream().filter(matcher -> !matcher.attribute().equals(Attributes.TYPE)).toList();
    return new Condition(others, unless).holds(facts);
  }

  public boolean holds(Facts facts) {
    for (AttributeMatcher matcher : when) {
      if (!matcher.anyMatches(facts)) {
        return false;
      }
    }
    for (AttributeMatcher matcher : unless) {
      if (!matcher.allMatch(facts)) {
        return true;
      }
    }
    return unless.isEmpty();
  }

  /** Whether it holds for some event with these values, and with no other scope keys. */
  public boolean mayHold(Map<String, String> values) {
    for (AttributeMatcher matcher : when) {
      String value = values.get(matcher.attribute().name());
      if (value == null ? matcher.attribute().scoped() : !matcher.matches(value, values, true)) {
        return false;
      }
    }
    for (AttributeMatcher matcher : unless) {
      String value = values.get(matcher.attribute().name());
      if (value == null || !matcher.matches(value, values, false)) {
        return true;
      }
    }
    return unless.isEmpty();
  }

  public boolean namesInWhen(String attribute) {
    for (AttributeMatcher matcher : when) {
      if (matcher.attribute().name().equals(attribute)) {
        return true;
      }
    }
    return false;
  }

  boolean names(Attribute attribute) {
    return Stream.concat(when.stream(), unless.stream())
        .anyMatch(matcher -> matcher.attribute().equals(attribute));
  }

  private static List<AttributeMatcher> matchers(
      Setting control, String key, Attributes attributes) {
    Setting map = control.entries().get(key);
    if (map == null) {
      return List.of();
    }
    if (map.entries().isEmpty()) {
      throw map.error("\"" + key + "\" names no attribute. Give it one, or leave it out.");
    }
    return matchers(map, attributes);
  }

  private static List<AttributeMatcher> matchers(Setting map, Attributes attributes) {
    return map.entries().entrySet().stream()
        .map(
            entry ->
                new AttributeMatcher(
                    attributes.named(entry.getKey(), entry.getValue()),
                    entry.getValue(),
                    attributes))
        .toList();
  }
}
