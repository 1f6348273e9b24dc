package dev.tollgate.atr;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.tollgate.config.Setting;
import dev.tollgate.event.EventType;
import dev.tollgate.event.Json;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;

/**
 * How often each condition of each rule was met by harmless text, by type of event. It holds only
 * counts, so two calibrations can be added. Not changed once it is in use.
 */
public final class Calibration {
  /** A condition that was never met is taken to have been met this often. */
  private static final double UNSEEN = 0.05;

  /**
   * With less text of a type than this, the other types say more about a condition than it does.
   */
  private static final double BORROWED_CHARACTERS = 1e6;

  private final Map<EventType, Long> characters = new HashMap<>();
  private final Map<EventType, Map<String, Long>> events = new HashMap<>();

  /** Adds what {@link #toJson} wrote. */
  public Calibration add(Setting written) {
    written
        .entries()
        .forEach(
            (name, counts) -> {
              EventType type =
                  EventType.named(name).orElseThrow(() -> counts.error("Unknown type of event."));
              read(type, count(counts.require("characters")));
              counts.require("met").entries().forEach((key, met) -> count(type, key, count(met)));
            });
    return this;
  }

  public Calibration add(Calibration other) {
    other.characters.forEach(this::read);
    other.events.forEach((type, counts) -> counts.forEach((key, met) -> count(type, key, met)));
    return this;
  }

  private static long count(Setting number) {
    if (number.decimal().signum() < 0) {
      throw number.error("A count cannot be negative.");
    }
    return number.decimal().longValue();
  }

  /** Counts harmless text that was read. */
  public void read(EventType type, long length) {
    characters.merge(type, length, Long::sum);
  }

  /** Counts a rule that fired on one harmless event. */
  public void fired(EventType type, Threat threat) {
    threat.evidence().stream()
        .map(evidence -> key(threat.rule(), evidence.condition()))
        .distinct()
        .forEach(key -> count(type, key, 1));
  }

  private void count(EventType type, String key, long times) {
    events.computeIfAbsent(type, absent -> new TreeMap<>()).merge(key, times, Long::sum);
  }

  private static String key(Rule rule, int condition) {
    return rule.id() + "/" + condition;
  }

  private long met(EventType type, String key) {
    return events.getOrDefault(type, Map.of()).getOrDefault(key, 0L);
  }

  /** How often to expect the condition to be met, for each character of harmless text. */
  double rate(Rule rule, int condition, EventType type) {
    String key = key(rule, condition);
    double metAnywhere = UNSEEN;
    double readAnywhere = 1;
    for (EventType each : EventType.values()) {
      if (rule.runsOn(each)) {
        metAnywhere += met(each, key);
        readAnywhere += characters.getOrDefault(each, 0L);
      }
    }
    return (met(type, key) + BORROWED_CHARACTERS * metAnywhere / readAnywhere)
        / (characters.getOrDefault(type, 0L) + BORROWED_CHARACTERS);
  }

  /** In a fixed order, one count a line, so that a new calibration makes a readable diff. */
  public String toJson() {
    StringJoiner types = new StringJoiner(",\n", "{\n", "\n}");
    new TreeMap<>(characters)
        .forEach(
            (type, length) -> {
              StringJoiner met = new StringJoiner(",");
              events
                  .getOrDefault(type, Map.of())
                  .forEach(
                      (key, times) ->
                          met.add("\n    " + Json.asSent(TextNode.valueOf(key)) + ": " + times));
              types.add(
                  "  \""
                      + type.wireName()
                      + "\": {\"characters\": "
                      + length
                      + ", \"met\": {"
                      + met
                      + "}}");
            });
    return types.toString();
  }
}
