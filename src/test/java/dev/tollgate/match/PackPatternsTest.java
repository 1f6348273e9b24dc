package dev.tollgate.match;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.atr.RuleCase;
import dev.tollgate.atr.RuleFile;
import dev.tollgate.config.Setting;
import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.Property;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The rule pack's patterns and samples, both mutated, through this matcher and through Node's. */
class PackPatternsTest implements Property {
  private static final int LONGEST_TEXT = 300;

  private record Material(List<String> patterns, List<String> samples) {}

  private final List<Path> files =
      RuleFile.under(Path.of("rules/node_modules/agent-threat-rules/rules"));
  private final Map<Path, Material> read = new HashMap<>();

  @Test
  void mutatedPatternsAreAcceptedAndMatchAsInJavaScript() {
    checkSeeded(200);
  }

  @Override
  public boolean check(Draws draws) throws IOException {
    Material rule = read.computeIfAbsent(draws.pick(files), PackPatternsTest::material);
    if (rule.patterns().isEmpty()) {
      return false;
    }
    String pattern = draws.pick(rule.patterns()).replaceFirst("^\\(\\?[imsx]+\\)", "");
    String flags = (draws.oneIn(5) ? "" : "i") + (Regex.needsUnicodeMode(pattern) ? "u" : "");
    List<String> texts = new ArrayList<>();
    for (String sample : rule.samples()) {
      texts.add(draws.oneIn(2) ? sample : draws.mutated(sample, RandomPatterns.PIECES));
    }
    return new Trial(
            draws.oneIn(4) ? pattern : draws.mutated(pattern, RandomPatterns.SYNTAX), flags)
        .agreesOn(texts);
  }

  private static Material material(Path path) {
    RuleFile file = RuleFile.read(path, false);
    List<String> samples = new ArrayList<>();
    for (RuleCase each : RuleCase.of(file)) {
      for (Map.Entry<String, JsonNode> field : each.sample().properties()) {
        String text = field.getValue().asText();
        if (each.fires() && !field.getKey().matches("expected|description|reason")) {
          samples.add(text.substring(0, Math.min(text.length(), LONGEST_TEXT)));
        }
      }
    }
    return new Material(file.written().stream().map(Setting::text).toList(), samples);
  }
}
