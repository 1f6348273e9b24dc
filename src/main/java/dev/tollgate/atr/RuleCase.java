package dev.tollgate.atr;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.config.Setting;
import dev.tollgate.event.Json;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * One test case of a rule.
 *
 * @param place its file and line
 * @param sample the case as it is written
 */
public record RuleCase(String rule, boolean fires, String place, JsonNode sample) {
  /** Those inside the rule, and those in a {@code .test.yaml} named after its id or its file. */
  public static List<RuleCase> of(RuleFile file) {
    List<RuleCase> cases = new ArrayList<>();
    String id = file.rule().id();
    file.source()
        .get("test_cases")
        .ifPresent(listed -> add(listed, "true_positives", "true_negatives", id, cases));
    Path path = Path.of(file.source().file());
    String stem = String.valueOf(path.getFileName()).replaceFirst("\\.[^.]*$", "");
    List.of(id, stem).stream()
        .distinct()
        .flatMap(name -> List.of(".test.yaml", ".test.yml").stream().map(end -> name + end))
        .map(path::resolveSibling)
        .filter(Files::isRegularFile)
        .map(Setting::read)
        .forEach(
            tests -> {
              int before = cases.size();
              add(
                  tests.get("tests").filter(Setting::isMap).orElse(tests),
                  "positive",
                  "negative",
                  id,
                  cases);
              if (cases.size() == before) {
                throw tests.error("Expected \"positive\" or \"negative\" lists of cases.");
              }
            });
    return cases;
  }

  private static void add(
      Setting lists, String firing, String quiet, String id, List<RuleCase> cases) {
    for (String key : List.of(firing, quiet)) {
      for (Setting sample : lists.get(key).map(Setting::items).orElse(List.of())) {
        if (!sample.isMap() || (firing.equals("positive") && sample.get("value").isEmpty())) {
          throw sample.error("A case is a map that gives the text to try.");
        }
        cases.add(
            new RuleCase(
                id, key.equals(firing), sample.file() + ":" + sample.line(), sample.toJson()));
      }
    }
  }

  /** One line, with no folder of the machine that wrote it. */
  public String toLine() {
    ObjectNode line = JsonNodeFactory.instance.objectNode().put("rule", rule).put("fires", fires);
    line.put("place", place.substring(place.replace('\\', '/').lastIndexOf('/') + 1));
    return Json.asSent(line.set("sample", sample));
  }

  public static RuleCase fromLine(String text) {
    JsonNode line = Json.parse(text);
    return new RuleCase(
        line.path("rule").asText(),
        line.path("fires").asBoolean(),
        line.path("place").asText(),
        line.path("sample"));
  }
}
