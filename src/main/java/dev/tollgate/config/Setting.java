package dev.tollgate.config;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.text.Unicode;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** An immutable value from a YAML or JSON file. Each accessor fails with the file and line. */
public final class Setting {
  /** The order is part of the binary form. */
  enum Kind {
    MAP,
    LIST,
    TEXT,
    NUMBER,
    BOOLEAN,
    NULL
  }

  final Kind kind;
  final String scalar;
  private final String file;
  private final int line;
  private final Map<String, Setting> entries;
  private final List<Setting> items;

  private Setting(
      String file,
      int line,
      Kind kind,
      String scalar,
      Map<String, Setting> entries,
      List<Setting> items) {
    this.file = file;
    this.line = line;
    this.kind = kind;
    this.scalar = scalar;
    this.entries = entries;
    this.items = items;
  }

  static Setting ofScalar(String file, int line, Kind kind, String written) {
    return new Setting(file, line, kind, written, Map.of(), List.of());
  }

  static Setting ofMap(String file, int line, Map<String, Setting> entries) {
    return new Setting(file, line, Kind.MAP, "", Collections.unmodifiableMap(entries), List.of());
  }

  static Setting ofList(String file, int line, List<Setting> items) {
    return new Setting(file, line, Kind.LIST, "", Map.of(), List.copyOf(items));
  }

  /** A map's values take the line of their key, which is where a reader looks for them. */
  Setting atLine(int keyLine) {
    return new Setting(file, keyLine, kind, scalar, entries, items);
  }

  /** Reads a file in UTF-8 or UTF-16, with or without a byte-order mark. */
  public static Setting read(Path path) {
    return parse(path.toString(), TextFiles.read(path));
  }

  /** Parses JSON if the name ends in {@code .json}, and YAML 1.2 otherwise. */
  public static Setting parse(String fileName, String text) {
    String bare = Unicode.withoutMark(text);
    return fileName.toLowerCase(Locale.ROOT).endsWith(".json")
        ? JsonSettings.parse(fileName, bare)
        : YamlSettings.parse(fileName, bare);
  }

  /** Reads what {@link #writeTo} wrote, without loading a parser. */
  public static Setting readFrom(DataInput in) throws IOException {
    return BinarySettings.read(in);
  }

  public void writeTo(DataOutput out) throws IOException {
    writeTo(out, file);
  }

  /** Writes this value as if it came from a file of another name. */
  public void writeTo(DataOutput out, String fileName) throws IOException {
    BinarySettings.write(this, fileName, out);
  }

  public String file() {
    return file;
  }

  public int line() {
    return line;
  }

  public boolean isMap() {
    return kind == Kind.MAP;
  }

  public boolean isList() {
    return kind == Kind.LIST;
  }

  /** Whether this is a string, as opposed to a number or boolean that can be read as text. */
  public boolean isText() {
    return kind == Kind.TEXT;
  }

  public boolean isNull() {
    return kind == Kind.NULL;
  }

  /** The value of a key of this map. A null value counts as absent. */
  public Optional<Setting> get(String key) {
    Setting value = entries().get(key);
    return value == null || value.isNull() ? Optional.empty() : Optional.of(value);
  }

  public Setting require(String key) {
    return get(key).orElseThrow(() -> error("\"" + key + "\" is required."));
  }

  /** This map's keys and values, in the order written. */
  public Map<String, Setting> entries() {
    if (!isMap()) {
      throw expected("a map of keys and values");
    }
    return entries;
  }

  public List<Setting> items() {
    if (!isList()) {
      throw expected("a list");
    }
    return items;
  }

  /** The items of a list, or else this value alone. */
  public List<Setting> oneOrMore() {
    return isList() ? items : List.of(this);
  }

  /** A string, or a number or boolean as it was written. */
  public String text() {
    if (isMap() || isList() || isNull()) {
      throw expected("text");
    }
    return scalar;
  }

  /** One text or a list of them. */
  public List<String> texts() {
    return oneOrMore().stream().map(Setting::text).toList();
  }

  /** The text through a parser whose {@link IllegalArgumentException} is fit for the author. */
  public <T> T parsed(Function<String, T> parser) {
    try {
      return parser.apply(text());
    } catch (IllegalArgumentException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  public int integer(int min, int max) {
    BigDecimal value = number();
    if (value == null
        || value.compareTo(BigDecimal.valueOf(min)) < 0
        || value.compareTo(BigDecimal.valueOf(max)) > 0
        || value.stripTrailingZeros().scale() > 0) {
      throw expected("a whole number from " + min + " to " + max);
    }
    return value.intValue();
  }

  public BigDecimal decimal() {
    BigDecimal value = number();
    if (value == null) {
      throw expected("a number");
    }
    return value;
  }

  public boolean bool() {
    if (kind != Kind.BOOLEAN) {
      throw expected("true or false");
    }
    return Boolean.parseBoolean(scalar);
  }

  /** The constant that this text names, in any letter case. */
  public <E extends Enum<E>> E choice(Class<E> type) {
    return choice(Arrays.asList(type.getEnumConstants()));
  }

  /** The one of these constants that this text names, in any letter case. */
  public <E extends Enum<E>> E choice(Collection<E> choices) {
    List<String> names = new ArrayList<>();
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(text())) {
        return choice;
      }
      names.add(choice.name().toLowerCase(Locale.ROOT));
    }
    throw error("\"" + scalar + "\" is not possible here." + Suggestions.hint(scalar, names));
  }

  public void allowOnly(String... keys) {
    allowOnly(List.of(keys));
  }

  /** Fails on the first key of this map that is not one of these. */
  public void allowOnly(Collection<String> keys) {
    for (Map.Entry<String, Setting> entry : entries().entrySet()) {
      String key = entry.getKey();
      if (!keys.contains(key)) {
        throw entry.getValue().error("Unknown key \"" + key + "\"." + Suggestions.hint(key, keys));
      }
    }
  }

  /** A copy of this map with a key set. */
  public Setting with(String key, Setting value) {
    Map<String, Setting> changed = new LinkedHashMap<>(entries());
    changed.put(key, value);
    return ofMap(file, line, changed);
  }

  /** A copy of this list with each item changed. */
  public Setting withEach(UnaryOperator<Setting> change) {
    return ofList(file, line, items().stream().map(change).toList());
  }

  /** This value or, if it is text, what the file of that name holds. */
  public Setting inlined(@Nullable Path folder) {
    if (!isText()) {
      return this;
    }
    if (folder == null) {
      throw error("This policy cannot name a file. Write the value inline.");
    }
    try {
      return read(folder.resolve(scalar));
    } catch (ConfigException | InvalidPathException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }

  /** A fresh JSON tree of this value. */
  public JsonNode toJson() {
    return JsonSettings.toJson(this);
  }

  /** An error at this value's file and line, for the caller to throw. */
  public ConfigException error(String message) {
    return new ConfigException(file, line, message);
  }

  private ConfigException expected(String wanted) {
    String found =
        switch (kind) {
          case MAP -> "a map";
          case LIST -> "a list";
          case NULL -> "nothing";
          case TEXT -> "\"" + scalar + "\"";
          case NUMBER, BOOLEAN -> scalar;
        };
    return error("Expected " + wanted + ", but found " + found + ".");
  }

  private @Nullable BigDecimal number() {
    if (kind != Kind.NUMBER) {
      return null;
    }
    try {
      if (scalar.startsWith("0x") || scalar.startsWith("0o")) {
        return new BigDecimal(
            new BigInteger(scalar.substring(2), scalar.charAt(1) == 'x' ? 16 : 8));
      }
      BigDecimal value = new BigDecimal(scalar);
      // A huge exponent would make any later arithmetic run out of memory.
      return value.scale() < -1000 || value.scale() > 1000 ? null : value;
    } catch (NumberFormatException notFinite) {
      return null;
    }
  }
}
