package dev.tollgate.target;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.event.Text;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The distinct hosts, URLs and file paths in a tool call's arguments. */
public record Targets(List<String> hosts, List<String> urls, List<String> paths) {
  public static final Targets NONE = new Targets(List.of(), List.of(), List.of());

  private static final Set<String> HOST_KEYS =
      Words.set(
          "host hosts hostname domain domains url urls uri uris endpoint baseurl href proxy webhook");
  private static final Set<String> PATH_KEYS =
      Words.set(
          "file files filename filenames dir directory directories folder cwd workdir workingdirectory source src destination dest dst");
  private static final Set<String> COMMAND_KEYS =
      Words.set("command commands cmd commandline script shell argv");

  /** Takes further names of arguments that hold paths, each as {@link #plain} gives it. */
  public static Targets in(Text arguments, Set<String> pathKeys) {
    Found found = new Found(arguments.value().length());
    JsonNode value = parsed(arguments.source());
    walk(value, value.isTextual() ? "command" : "", pathKeys, found);
    return found.targets();
  }

  /** An argument's name whatever its letter case or style. */
  public static String plain(String key) {
    return key.toLowerCase(Locale.ROOT).replace("_", "").replace("-", "");
  }

  /** The object or array that a string holds, or else the value itself. */
  public static JsonNode parsed(JsonNode value) {
    String text = value.isTextual() ? value.textValue().strip() : "";
    if (!(text.startsWith("{") && text.endsWith("}"))
        && !(text.startsWith("[") && text.endsWith("]"))) {
      return value;
    }
    try {
      return Json.parse(text);
    } catch (Rejection notJson) {
      return value;
    }
  }

  private static void walk(JsonNode sent, String key, Set<String> pathKeys, Found found) {
    JsonNode value = parsed(sent);
    if (value.isObject()) {
      for (Map.Entry<String, JsonNode> member : value.properties()) {
        found.scan(member.getKey());
        walk(member.getValue(), plain(member.getKey()), pathKeys, found);
      }
      JsonNode program = value.path("command");
      if (program.isTextual() && value.path("args").isArray()) {
        Command command = new Command(found);
        command.word(program.textValue());
        value.path("args").forEach(word -> command.word(word.asText()));
      }
    } else if (value.isArray()) {
      boolean words = COMMAND_KEYS.contains(key) && !value.path(0).asText().contains(" ");
      Command command = new Command(found);
      for (JsonNode item : value) {
        if (words && item.isValueNode()) {
          command.word(item.asText());
        }
        if (!words || !item.isValueNode() || key.equals("commands")) {
          walk(item, key, pathKeys, found);
        }
      }
    } else if (value.isTextual() || value.isNumber()) {
      text(value.asText(), key, pathKeys, found);
    }
  }

  private static void text(String text, String key, Set<String> pathKeys, Found found) {
    if (COMMAND_KEYS.contains(key)) {
      Shell.read(text, found);
    } else {
      found.scan(text);
    }
    if (HOST_KEYS.contains(key) || key.endsWith("url") || key.endsWith("host")) {
      found.target(text);
    }
    boolean path =
        PATH_KEYS.contains(key)
            || key.matches(
                "(target|source|src|dest|destination|input|output|new|old)(file|dir|directory|folder)")
            || ((key.endsWith("path") || key.endsWith("paths"))
                && !key.equals("xpath")
                && !key.equals("jsonpath"));
    // A file system takes "http://a/../../b" for a path, so a URL with dots is read as one too.
    if (pathKeys.contains(key)
        || (path && (!text.contains("://") || text.startsWith("/") || text.contains("..")))) {
      found.path(text);
    }
  }
}
