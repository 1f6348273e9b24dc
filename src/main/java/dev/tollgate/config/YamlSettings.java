package dev.tollgate.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.api.lowlevel.Parse;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** Builds settings from the YAML parser's events, so that depth and aliases can be bounded. */
final class YamlSettings {
  private static final int MAX_DEPTH = 128;
  private static final long MAX_ALIASED_VALUES = 100_000;

  /** The numbers of the YAML 1.2 core schema. */
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+]?(\\.\\d+|\\d+(\\.\\d*)?)([eE][-+]?\\d+)?|0o[0-7]+|0x\\p{XDigit}+|[-+]?\\.(inf|Inf|INF)|\\.(nan|NaN|NAN)");

  /** An anchor's value, and how many values it holds with its own aliases written out. */
  private record Anchored(Setting value, long size) {}

  private final String file;
  private final Iterator<Event> events;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private long values;
  private long aliasedValues;

  private YamlSettings(String file, Iterator<Event> events) {
    this.file = file;
    this.events = events;
  }

  static Setting parse(String file, String text) {
    // One buffer for the whole text, so that no surrogate pair is split between two reads.
    LoadSettings settings = LoadSettings.builder().setBufferSize(text.length() + 2).build();
    try {
      return new YamlSettings(file, new Parse(settings).parseString(text).iterator()).document();
    } catch (MarkedYamlEngineException e) {
      throw new ConfigException(
          file, line(e.getProblemMark()), "Not valid YAML: " + e.getProblem());
    } catch (YamlEngineException e) {
      throw new ConfigException(file, 1, "Not valid YAML: " + e.getMessage());
    }
  }

  private Setting document() {
    events.next(); // The start of the stream.
    if (events.next().getEventId() != Event.ID.DocumentStart) {
      throw new ConfigException(file, 1, "The file is empty.");
    }
    Setting root = value(events.next(), 0);
    events.next(); // The end of the document.
    Event after = events.next();
    if (after.getEventId() != Event.ID.StreamEnd) {
      throw error(after, "A file holds only one document.");
    }
    return root;
  }

  private Setting value(Event event, int depth) {
    if (depth > MAX_DEPTH) {
      throw error(event, "Values are nested more than " + MAX_DEPTH + " deep.");
    }
    if (event instanceof AliasEvent alias) {
      return aliased(alias);
    }
    long before = values++;
    int line = line(event.getStartMark());
    Setting value;
    if (event instanceof ScalarEvent scalar) {
      value = Setting.ofScalar(file, line, kindOf(scalar), scalar.getValue());
    } else if (event.getEventId() == Event.ID.MappingStart) {
      value = Setting.ofMap(file, line, entries(depth + 1));
    } else {
      value = Setting.ofList(file, line, items(depth + 1));
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(anchor -> anchors.put(anchor.getValue(), new Anchored(value, values - before)));
    return value;
  }

  private Setting aliased(AliasEvent alias) {
    String name = alias.getAlias().getValue();
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw error(
          alias, "*" + name + " refers to no earlier anchor. Quote a pattern that starts with *.");
    }
    values += anchored.size();
    aliasedValues += anchored.size();
    if (aliasedValues > MAX_ALIASED_VALUES) {
      throw error(alias, "Aliases expand to more than " + MAX_ALIASED_VALUES + " values.");
    }
    return anchored.value();
  }

  private Map<String, Setting> entries(int depth) {
    Map<String, Setting> entries = new LinkedHashMap<>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.MappingEnd;
        next = events.next()) {
      String key = value(next, depth).text();
      if (entries.put(key, value(events.next(), depth).atLine(line(next.getStartMark()))) != null) {
        throw error(next, "The key \"" + key + "\" is repeated.");
      }
    }
    return entries;
  }

  private List<Setting> items(int depth) {
    List<Setting> items = new ArrayList<>();
    for (Event next = events.next();
        next.getEventId() != Event.ID.SequenceEnd;
        next = events.next()) {
      items.add(value(next, depth));
    }
    return items;
  }

  private Setting.Kind kindOf(ScalarEvent scalar) {
    String tag = scalar.getTag().orElse("");
    if (!tag.isEmpty() && !tag.startsWith("tag:yaml.org,2002:")) {
      throw error(scalar, "Unknown tag " + tag + ". Quote text that starts with !.");
    }
    if (!scalar.isPlain() || tag.endsWith(":str")) {
      return Setting.Kind.TEXT;
    }
    return switch (scalar.getValue()) {
      case "", "~", "null", "Null", "NULL" -> Setting.Kind.NULL;
      case "true", "True", "TRUE", "false", "False", "FALSE" -> Setting.Kind.BOOLEAN;
      default ->
          NUMBER.matcher(scalar.getValue()).matches() ? Setting.Kind.NUMBER : Setting.Kind.TEXT;
    };
  }

  private ConfigException error(Event at, String message) {
    return new ConfigException(file, line(at.getStartMark()), message);
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(at -> at.getLine() + 1).orElse(1);
  }
}
