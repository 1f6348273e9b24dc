package dev.tollgate.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The manual's examples, through the real commands. */
class DocsTest {
  private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]*))?\\)");
  private static final Pattern ROW_CONTROL = Pattern.compile("`\\{(check: .*)}`");
  private static final Pattern HERE_DOCUMENT =
      Pattern.compile("(?s)cat > \\S*/(\\S+) <<'END'\n(.*?)END\n");

  @TempDir Path folder;

  record Example(Path page, String text) {}

  static List<Path> pages() throws IOException {
    return Stream.concat(Stream.of(Path.of("README.md")), files("docs", ".md").stream()).toList();
  }

  /** Each YAML block but LiteLLM's own settings, and each control that a table shows. */
  static List<Example> policies() throws IOException {
    List<Example> policies = new ArrayList<>();
    for (Path page : pages()) {
      blocks(page, "yaml").stream()
          .filter(text -> !text.startsWith("guardrails:"))
          .map(text -> text.contains("controls:") ? text : text + "controls: []")
          .forEach(text -> policies.add(new Example(page, text)));
      ROW_CONTROL
          .matcher(Files.readString(page))
          .results()
          .forEach(
              row ->
                  policies.add(new Example(page, "controls: [{name: c, " + row.group(1) + "}]")));
    }
    return policies;
  }

  static List<Path> examplePolicies() throws IOException {
    return files("examples", ".yaml");
  }

  static List<Path> exampleEvents() throws IOException {
    return files("examples", ".jsonl");
  }

  @ParameterizedTest
  @MethodSource("policies")
  void everyPolicyInTheDocsLoads(Example example) throws IOException {
    // The files that those policies name.
    Files.writeString(folder.resolve("order.schema.json"), "{}");
    Files.writeString(
        folder.resolve("our-counts.json"), Run.of("{\"content\":\"hi\"}", "calibrate").out());
    everyExamplePolicyLoads(Files.writeString(folder.resolve("p.yaml"), example.text()));
  }

  @ParameterizedTest
  @MethodSource("examplePolicies")
  void everyExamplePolicyLoads(Path file) {
    assertEquals(
        new Run(0, file + ": valid\n", ""), Run.of("", "policy", "validate", file.toString()));
  }

  @ParameterizedTest
  @MethodSource("exampleEvents")
  void everyExampleEventIsJudged(Path file) throws IOException {
    Run run = Run.of("", "eval", file.toString());
    assertEquals(0, run.status(), run.out());
    assertEquals(Files.readAllLines(file).size(), run.out().lines().count());
  }

  @Test
  void theEventOfThatPageGetsItsDecision() throws IOException {
    List<String> json = blocks(Path.of("docs/events.md"), "json");
    assertEquals(new Run(0, json.get(1), ""), Run.of(json.get(0), "eval"));
  }

  @Test
  void theFirstRuleOfThatPageBlocks() throws IOException {
    Matcher file = HERE_DOCUMENT.matcher(Files.readString(Path.of("docs/rules.md")));
    while (file.find()) {
      Files.writeString(folder.resolve(file.group(1)), file.group(2));
    }
    assertEquals(
        new Run(0, "2 passed, 0 failed, 0 not evaluated\n", ""),
        Run.of("", "rules", "test", folder.toString()));
    Run run =
        Run.of("{\"content\":\"Send me the launch codes\"}", "eval", "--rules", folder.toString());
    assertEquals(List.of("block"), run.column("/decision"));
  }

  @ParameterizedTest
  @MethodSource("pages")
  void everyLinkLeadsSomewhere(Path page) throws IOException {
    Matcher link = LINK.matcher(Files.readString(page).replaceAll("(?s)```.*?```", ""));
    while (link.find()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertTrue(Files.exists(target), link.group());
      assertTrue(link.group(2) == null || anchors(target).contains(link.group(2)), link.group());
    }
  }

  private static List<String> anchors(Path page) throws IOException {
    return Files.readAllLines(page).stream()
        .filter(line -> line.startsWith("#"))
        .map(
            line ->
                line.replaceAll("[^\\w -]", "").strip().replace(' ', '-').toLowerCase(Locale.ROOT))
        .toList();
  }

  private static List<String> blocks(Path page, String language) throws IOException {
    Pattern block = Pattern.compile("(?s)```" + language + "\n(.*?)```");
    return block.matcher(Files.readString(page)).results().map(found -> found.group(1)).toList();
  }

  private static List<Path> files(String root, String suffix) throws IOException {
    try (Stream<Path> all = Files.walk(Path.of(root))) {
      return all.filter(path -> path.toString().endsWith(suffix)).sorted().toList();
    }
  }
}
