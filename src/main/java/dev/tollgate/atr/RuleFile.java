package dev.tollgate.atr;

import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.decision.Severity;
import dev.tollgate.match.Regex;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** A rule as its file has it, with one parsed pattern for each of its conditions. */
record RuleFile(Setting source, Rule rule, List<Regex> patterns) {
  private enum Source {
    LLM_IO,
    TOOL_CALL,
    MCP_EXCHANGE,
    MULTI_AGENT_COMM,
    AGENT_BEHAVIOR,
    AGENT_TRACE,
    CONTEXT_WINDOW,
    MEMORY_ACCESS,
    SKILL_LIFECYCLE,
    SKILL_PERMISSION,
    SKILL_CHAIN
  }

  /** The YAML files in and below a folder, in the order of their names. */
  static List<Path> under(Path folder) {
    try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
      return files.filter(RuleFile::isYaml).sorted().toList();
    } catch (IOException | UncheckedIOException e) {
      throw new ConfigException(folder + ": The folder of rules cannot be read.");
    }
  }

  private static boolean isYaml(Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    return (name.endsWith(".yaml") || name.endsWith(".yml")) && !Files.isDirectory(file);
  }

  static RuleFile read(Path file, boolean own) {
    Setting source = Setting.read(file);
    String id = source.require("id").text();
    Setting tags = source.require("tags");
    Detection detection = new Detection(id, source.require("detection"), tags, own);
    String target = tags.get("scan_target").map(Setting::text).orElse("");
    Source agentSource = source.require("agent_source").require("type").choice(Source.class);
    Rule rule =
        new Rule(
            id,
            source.require("title").text().strip(),
            source.require("severity").choice(Severity.class),
            tags.require("category").text(),
            choice(source.get("status"), Rule.Status.EXPERIMENTAL),
            choice(source.get("maturity"), Rule.Maturity.EXPERIMENTAL),
            agentSource.name().toLowerCase(Locale.ROOT),
            target.equals("skill") || target.equals("both") || detection.needsSeveral(),
            own,
            detection.conditions(),
            detection.logic());
    return new RuleFile(source, rule, detection.patterns());
  }

  private static <E extends Enum<E>> E choice(Optional<Setting> setting, E usual) {
    return setting.map(given -> given.choice(usual.getDeclaringClass())).orElse(usual);
  }
}
