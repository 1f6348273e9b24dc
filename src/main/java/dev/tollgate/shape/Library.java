package dev.tollgate.shape;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.AnnotationKeyword;
import com.networknt.schema.Format;
import com.networknt.schema.FormatKeyword;
import com.networknt.schema.InputFormat;
import com.networknt.schema.JsonMetaSchema;
import com.networknt.schema.JsonNodePath;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaException;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.JsonValidator;
import com.networknt.schema.Keyword;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaValidatorsConfig;
import com.networknt.schema.ValidationContext;
import com.networknt.schema.Vocabularies;
import com.networknt.schema.Vocabulary;
import com.networknt.schema.regex.RegularExpression;
import com.networknt.schema.serialization.JsonNodeReader;
import dev.tollgate.event.Json;
import dev.tollgate.match.PatternException;
import dev.tollgate.match.Regex;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/** The validator library, set up for one schema: bounded, offline, and with no message bundles. */
final class Library {
  private static final String BUNDLED =
      "classpath:draft(-07|/2019-09|/2020-12)/(schema|meta/[a-z-]+)";
  private static final Set<String> REFERENCES = Set.of("$ref", "$dynamicRef", "$recursiveRef");

  // Written only while loading, so that events can neither grow them nor race on them.
  private final Map<String, Regex> patterns = new HashMap<>();
  private final List<JsonValidator> references = new ArrayList<>();
  private boolean loading = true;

  private final JsonSchemaFactory factory;
  private final SchemaValidatorsConfig config;

  Library(String draft) {
    factory =
        JsonSchemaFactory.builder()
            .defaultMetaSchemaIri(draft)
            .metaSchema(bounded(JsonMetaSchema.getV7()))
            .metaSchema(bounded(JsonMetaSchema.getV201909()))
            .metaSchema(bounded(JsonMetaSchema.getV202012()))
            .metaSchemaFactory(
                (iri, owner, settings) -> {
                  throw new JsonSchemaException("$schema must be draft 7, 2019-09 or 2020-12");
                })
            .jsonNodeReader(new Reader())
            .schemaLoaders(
                loaders ->
                    loaders.add(
                        iri -> {
                          if (!iri.toString().matches(BUNDLED)) {
                            throw new JsonSchemaException(
                                iri + " is outside the schema, and is never fetched");
                          }
                          return null;
                        }))
            .build();
    config =
        SchemaValidatorsConfig.builder()
            // The cache has an entry for each path taken, so events could fill it without end.
            .cacheRefs(false)
            .preloadJsonSchema(false)
            .formatAssertionsEnabled(true)
            .locale(Locale.ROOT)
            .messageSource((key, fallback, locale, arguments) -> key)
            .regularExpressionFactory(this::pattern)
            .build();
  }

  JsonSchema bundled(String draft) {
    return factory.getSchema(SchemaLocation.of(draft), config);
  }

  /** Resolves every reference now, used or not, and reports each that leads nowhere. */
  JsonSchema compile(JsonNode written, BiConsumer<JsonNodePath, JsonSchemaException> broken) {
    JsonSchema schema = factory.getSchema(written, config);
    Set<String> seen = new HashSet<>();
    while (!references.isEmpty()) {
      JsonValidator reference = references.remove(references.size() - 1);
      try {
        if (seen.add(reference.getSchemaLocation().toString())) {
          reference.preloadJsonSchema();
        }
      } catch (JsonSchemaException e) {
        broken.accept(reference.getSchemaLocation().getFragment(), e);
      }
    }
    loading = false;
    return schema;
  }

  private RegularExpression pattern(String source) {
    Regex known = patterns.get(source);
    Regex regex = known == null ? parse(source) : known;
    if (loading) {
      patterns.put(source, regex);
    }
    return text -> Work.current().matches(regex, text);
  }

  private static Regex parse(String source) {
    try {
      return Regex.parse(source, false, true);
    } catch (PatternException strict) {
      // Many schemas escape characters, as in \_, that the Unicode grammar does not let them.
      return Regex.parse(source, false, false);
    }
  }

  private JsonMetaSchema bounded(JsonMetaSchema draft) {
    return JsonMetaSchema.builder(draft)
        .keywords(keywords -> keywords.replaceAll((name, keyword) -> bounded(keyword)))
        .vocabularyFactory(
            iri ->
                new Vocabulary(
                    iri,
                    Vocabularies.getVocabulary(iri).getKeywords().stream()
                        .map(this::bounded)
                        .toArray(Keyword[]::new)))
        .formatKeywordFactory(BoundedFormats::new)
        .unknownKeywordFactory((name, context) -> new AnnotationKeyword(name))
        .build();
  }

  private Keyword bounded(Keyword keyword) {
    return keyword.getValue().equals("format") ? keyword : new BoundedKeyword(keyword);
  }

  private final class BoundedKeyword implements Keyword {
    private final Keyword inner;

    BoundedKeyword(Keyword inner) {
      this.inner = inner;
    }

    @Override
    public String getValue() {
      return inner.getValue();
    }

    @Override
    public JsonValidator newValidator(
        SchemaLocation at,
        JsonNodePath path,
        JsonNode node,
        JsonSchema parent,
        ValidationContext context)
        throws Exception {
      JsonValidator validator = inner.newValidator(at, path, node, parent, context);
      if (loading && REFERENCES.contains(getValue())) {
        references.add(validator);
      }
      return new BoundedValidator(validator, node);
    }
  }

  private static final class BoundedFormats extends FormatKeyword {
    BoundedFormats(Map<String, Format> formats) {
      super(formats);
    }

    @Override
    public JsonValidator newValidator(
        SchemaLocation at,
        JsonNodePath path,
        JsonNode node,
        JsonSchema parent,
        ValidationContext context) {
      return new BoundedValidator(super.newValidator(at, path, node, parent, context), node);
    }
  }

  /** Reads the bundled meta-schemas without starting an ObjectMapper. */
  private static final class Reader implements JsonNodeReader {
    @Override
    public JsonNode readTree(String content, InputFormat format) {
      return Numbers.exact(Json.parse(content));
    }

    @Override
    public JsonNode readTree(InputStream content, InputFormat format) throws IOException {
      return Numbers.exact(Json.parse(content.readAllBytes()));
    }
  }
}
