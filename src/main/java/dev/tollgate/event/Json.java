package dev.tollgate.event;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** The one JSON set-up. It streams, since starting an ObjectMapper would slow every command. */
public final class Json {
  /** The parser follows a value this far past the nesting limit to reach the event after it. */
  private static final int SKIPPABLE_NESTING = 10_000;

  /** A factory remembers the keys it has seen, so only small inputs may share one. */
  private static final int SHARED_FACTORY_INPUT = 4096;

  private static final JsonFactory SHARED = newFactory();

  private Json() {}

  private static JsonFactory newFactory() {
    return JsonFactory.builder()
        .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
        .disable(JsonFactory.Feature.FAIL_ON_SYMBOL_HASH_OVERFLOW)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .streamReadConstraints(
            StreamReadConstraints.builder()
                .maxNestingDepth(SKIPPABLE_NESTING)
                .maxStringLength(Limits.MAX_BYTES)
                .maxNameLength(Limits.MAX_BYTES)
                .maxNumberLength(Limits.MAX_BYTES)
                .build())
        .build()
        .setRootValueSeparator("");
  }

  private static JsonFactory factoryFor(int length) {
    return length <= SHARED_FACTORY_INPUT ? SHARED : newFactory();
  }

  public static JsonParser parser(InputStream in) throws IOException {
    return newFactory().createParser(in);
  }

  public static JsonParser parser(Reader in) throws IOException {
    return newFactory().createParser(in);
  }

  public static JsonParser parser(String text) throws IOException {
    return factoryFor(text.length()).createParser(text);
  }

  public static JsonParser parser(byte[] bytes, int offset, int length) throws IOException {
    return factoryFor(length).createParser(bytes, offset, length);
  }

  /** Writes UTF-8, puts nothing between values, and leaves the stream open when closed. */
  public static JsonGenerator generator(OutputStream out) throws IOException {
    return SHARED.createGenerator(out);
  }

  /** Parses exactly one value, or throws a {@link Rejection}. */
  public static JsonNode parse(String text) {
    try (JsonParser parser = parser(text)) {
      return readOnly(parser);
    } catch (IOException e) {
      throw malformed(e);
    }
  }

  /** Parses exactly one value in UTF-8 or UTF-16, or throws a {@link Rejection}. */
  public static JsonNode parse(byte[] bytes) {
    return parse(bytes, 0, bytes.length);
  }

  public static JsonNode parse(byte[] bytes, int offset, int length) {
    try (JsonParser parser = parser(bytes, offset, length)) {
      return readOnly(parser);
    } catch (IOException e) {
      throw malformed(e);
    }
  }

  private static JsonNode readOnly(JsonParser parser) throws IOException {
    JsonNode value = read(parser);
    if (parser.nextToken() != null) {
      throw JsonErrors.at(parser.currentTokenLocation(), "more follows the first value");
    }
    return value;
  }

  /**
   * Reads the value that starts at the parser's current token (or its first, if it has none yet).
   *
   * @throws Rejection for a repeated key or deep nesting. The parser is then on the value's last
   *     token, so the rest of a batch can be read
   * @throws IOException if the parser cannot go on; {@link #malformed} words it for the caller
   */
  public static JsonNode read(JsonParser parser) throws IOException {
    if (!parser.hasCurrentToken() && parser.nextToken() == null) {
      throw new Rejection(400, "invalid_json", "Expected a JSON value, but the input is empty.");
    }
    int outside =
        parser.getParsingContext().getNestingDepth()
            - (parser.currentToken().isStructStart() ? 1 : 0);
    try {
      return value(parser, 1);
    } catch (Rejection rejection) {
      while (parser.getParsingContext().getNestingDepth() > outside) {
        parser.nextToken();
      }
      throw rejection;
    }
  }

  /** The error for a parser's failure, with its place and cause but none of the input. */
  public static Rejection malformed(IOException failure) {
    return JsonErrors.of(failure);
  }

  private static JsonNode value(JsonParser parser, int depth) throws IOException {
    JsonToken token = parser.currentToken();
    if (token.isStructStart() && depth > Limits.MAX_NESTING) {
      throw JsonErrors.tooDeep();
    }
    return switch (token) {
      case START_OBJECT -> object(parser, depth);
      case START_ARRAY -> array(parser, depth);
      case VALUE_STRING -> TextNode.valueOf(parser.getText());
      case VALUE_NUMBER_INT -> integer(parser);
      case VALUE_NUMBER_FLOAT -> new WrittenNumber(parser.getText(), false);
      case VALUE_TRUE -> BooleanNode.TRUE;
      case VALUE_FALSE -> BooleanNode.FALSE;
      case VALUE_NULL -> NullNode.getInstance();
      default -> throw JsonErrors.at(parser.currentTokenLocation(), "a value is missing");
    };
  }

  private static JsonNode object(JsonParser parser, int depth) throws IOException {
    ObjectNode object = JsonNodeFactory.instance.objectNode();
    while (parser.nextToken() == JsonToken.FIELD_NAME) {
      String key = parser.currentName();
      parser.nextToken();
      if (object.replace(key, value(parser, depth + 1)) != null) {
        throw Rejection.badEvent("The key " + Rejection.quote(key) + " is repeated.");
      }
    }
    return object;
  }

  private static JsonNode array(JsonParser parser, int depth) throws IOException {
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      array.add(value(parser, depth + 1));
    }
    return array;
  }

  private static JsonNode integer(JsonParser parser) throws IOException {
    String text = parser.getText();
    return text.length() < 10 && !text.equals("-0")
        ? IntNode.valueOf(Integer.parseInt(text))
        : new WrittenNumber(text, true);
  }

  /** What JavaScript's {@code JSON.stringify} gives for this value: the text that rules see. */
  public static String compact(JsonNode value) {
    return Stringify.of(value);
  }

  /** The value on one line, with its keys in order and its numbers as they were sent. */
  public static String asSent(JsonNode value) {
    return new String(bytes(out -> write(value, out)), StandardCharsets.UTF_8);
  }

  /** Something that writes JSON. */
  public interface Writing {
    void to(JsonGenerator out) throws IOException;
  }

  /** What it writes, in UTF-8. */
  public static byte[] bytes(Writing writing) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
    try (JsonGenerator out = generator(bytes)) {
      writing.to(out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** The same text for values that differ only in the order of their keys. */
  public static String canonical(JsonNode value) {
    return asSent(sorted(value));
  }

  private static JsonNode sorted(JsonNode value) {
    if (value.isArray()) {
      ArrayNode items = JsonNodeFactory.instance.arrayNode(value.size());
      value.forEach(item -> items.add(sorted(item)));
      return items;
    }
    Map<String, JsonNode> members = new TreeMap<>();
    value.properties().forEach(member -> members.put(member.getKey(), sorted(member.getValue())));
    return value.isObject() ? new ObjectNode(JsonNodeFactory.instance, members) : value;
  }

  /** Writes the value with its keys in order and its numbers as they were sent. */
  public static void write(JsonNode value, JsonGenerator out) throws IOException {
    switch (value.getNodeType()) {
      case OBJECT -> {
        out.writeStartObject();
        for (Map.Entry<String, JsonNode> entry : value.properties()) {
          out.writeFieldName(entry.getKey());
          write(entry.getValue(), out);
        }
        out.writeEndObject();
      }
      case ARRAY -> {
        out.writeStartArray();
        for (JsonNode item : value) {
          write(item, out);
        }
        out.writeEndArray();
      }
      case NUMBER -> out.writeNumber(value.asText());
      case BOOLEAN -> out.writeBoolean(value.booleanValue());
      case NULL, MISSING -> out.writeNull();
      default -> out.writeString(value.asText());
    }
  }
}
