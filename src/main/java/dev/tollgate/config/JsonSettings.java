package dev.tollgate.config;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.DecimalNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Settings to and from JSON. The YAML parser would refuse JSON that is indented with tabs. */
final class JsonSettings {
  private JsonSettings() {}

  static Setting parse(String file, String text) {
    try (JsonParser parser = new JsonFactory().createParser(text)) {
      if (parser.nextToken() == null) {
        throw new ConfigException(file, 1, "The file is empty.");
      }
      Setting root = value(file, parser);
      if (parser.nextToken() != null) {
        throw new ConfigException(file, line(parser), "A file holds only one document.");
      }
      return root;
    } catch (JsonProcessingException e) {
      int line = e.getLocation() == null ? 1 : e.getLocation().getLineNr();
      throw new ConfigException(file, line, "Not valid JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static JsonNode toJson(Setting setting) {
    return switch (setting.kind) {
      case MAP -> {
        ObjectNode object = JsonNodeFactory.instance.objectNode();
        setting.entries().forEach((key, value) -> object.set(key, toJson(value)));
        yield object;
      }
      case LIST ->
          JsonNodeFactory.instance
              .arrayNode()
              .addAll(setting.items().stream().map(JsonSettings::toJson).toList());
      case TEXT -> TextNode.valueOf(setting.text());
      case NUMBER -> number(setting.decimal());
      case BOOLEAN -> BooleanNode.valueOf(setting.bool());
      case NULL -> NullNode.getInstance();
    };
  }

  private static JsonNode number(BigDecimal value) {
    if (value.scale() != 0) {
      return DecimalNode.valueOf(value);
    }
    return value.precision() < 10
        ? IntNode.valueOf(value.intValue())
        : JsonNodeFactory.instance.numberNode(value.toBigInteger());
  }

  private static Setting value(String file, JsonParser parser) throws IOException {
    int line = line(parser);
    return switch (parser.currentToken()) {
      case START_OBJECT -> Setting.ofMap(file, line, entries(file, parser));
      case START_ARRAY -> {
        List<Setting> items = new ArrayList<>();
        while (parser.nextToken() != JsonToken.END_ARRAY) {
          items.add(value(file, parser));
        }
        yield Setting.ofList(file, line, items);
      }
      case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT ->
          Setting.ofScalar(file, line, Setting.Kind.NUMBER, parser.getText());
      case VALUE_TRUE, VALUE_FALSE ->
          Setting.ofScalar(file, line, Setting.Kind.BOOLEAN, parser.getText());
      case VALUE_NULL -> Setting.ofScalar(file, line, Setting.Kind.NULL, "");
      default -> Setting.ofScalar(file, line, Setting.Kind.TEXT, parser.getText());
    };
  }

  private static Map<String, Setting> entries(String file, JsonParser parser) throws IOException {
    Map<String, Setting> entries = new LinkedHashMap<>();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      int line = line(parser);
      parser.nextToken();
      if (entries.put(key, value(file, parser).atLine(line)) != null) {
        throw new ConfigException(file, line, "The key \"" + key + "\" is repeated.");
      }
    }
    return entries;
  }

  private static int line(JsonParser parser) {
    return parser.currentTokenLocation().getLineNr();
  }
}
