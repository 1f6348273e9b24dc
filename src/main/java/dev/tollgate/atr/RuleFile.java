package dev.tollgate.atr;

import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.decision.Severity;
import dev.tollgate.match.Regex;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** A rule as its file has it, with one parsed pattern for each of its conditions. */
public record RuleFile(Setting source, Rule rule, List<Regex> patterns, List<Setting> written) {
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

  /**
   * The rule files at or below a path, by name. Packages, policies and tests are not among them.
   */
  public static List<Path> under(Path root) {
    List<Path> found = new ArrayList<>();
    if (!Files.isDirectory(root)) {
      return List.of(root);
    }
    try (Stream<Path> entries = Files.list(root)) {
      for (Path entry : entries.sorted().toList()) {
        String name = String.valueOf(entry.getFileName()).toLowerCase(Locale.ROOT);
        if (Files.isDirectory(entry)
            ? !name.matches("node_modules|policies|\\..*")
            : name.matches(".*(?<!\\.test)\\.ya?ml")) {
          found.addAll(under(entry));
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new ConfigException(root + ": The folder of rules cannot be read.");
    }
    return found;
  }

  /** A path that was named and holds no rule is most likely the wrong one. */
  public static List<Path> atLeastOneUnder(List<Path> roots) {
    List<Path> found = new ArrayList<>();
    for (Path root : roots) {
      List<Path> files = under(root);
      if (files.isEmpty()) {
        throw new ConfigException(root + ": The folder holds no rule in a .yaml or .yml file.");
      }
      found.addAll(files);
    }
    return found;
  }

  public static List<RuleFile> readAll(List<Path> roots, boolean own) {
    List<RuleFile> files = atLeastOneUnder(roots).stream().map(path -> read(path, own)).toList();
    requireDistinctIds(files);
    return files;
  }

  /** In the order of their ids; an own rule takes the place of the pack's with that id. */
  public static List<RuleFile> overlaid(List<Path> packFolders, List<Path> ownFolders) {
    Map<String, RuleFile> byId = new TreeMap<>();
    readAll(packFolders, false).forEach(file -> byId.put(file.rule.id(), file));
    readAll(ownFolders, true).forEach(file -> byId.put(file.rule.id(), file));
    return List.copyOf(byId.values());
  }

  public static void requireDistinctIds(List<RuleFile> files) {
    Map<String, RuleFile> byId = new HashMap<>();
    for (RuleFile file : files) {
      RuleFile earlier = byId.put(file.rule.id(), file);
      if (earlier != null) {
        throw file.source
            .require("id")
            .error("The id " + file.rule.id() + " is taken by " + earlier.source.file());
      }
    }
  }

  public static RuleFile read(Path file, boolean own) {
    Setting source = Setting.read(file);
    String id = source.require("id").text();
    boolean brief = Detection.isShort(source.require("detection"));
    Setting tags = brief && source.get("category").isPresent() ? source : source.require("tags");
    Rule.Status status = choice(source.get("status"), Rule.Status.EXPERIMENTAL);
    Detection detection =
        new Detection(
            id,
            source.require("detection"),
            tags.get("suppress_in_code_blocks").map(Setting::bool).orElse(false),
            own && status != Rule.Status.DRAFT);
    String target = tags.get("scan_target").map(Setting::text).orElse("");
    boolean readsDescriptions =
        brief
            && detection.conditions().stream()
                .anyMatch(each -> each.field().equals("tool_description"));
    Rule rule =
        new Rule(
            id,
            source
                .get("name")
                .filter(name -> source.get("title").isEmpty())
                .orElseGet(() -> source.require("title"))
                .text()
                .strip(),
            source.require("severity").choice(Severity.class),
            tags.require("category").text(),
            status,
            choice(source.get("maturity"), Rule.Maturity.EXPERIMENTAL),
            brief
                ? Rule.ANY_SOURCE
                : source
                    .require("agent_source")
                    .require("type")
                    .choice(Source.class)
                    .name()
                    .toLowerCase(Locale.ROOT),
            target.equals("skill")
                || target.equals("both")
                || detection.needsSeveral()
                || readsDescriptions,
            own,
            detection.conditions(),
            detection.logic(),
            detection.thenMatch(),
            detection.trace());
    return new RuleFile(source, rule, detection.patterns(), detection.written());
  }

  /** What an author should know, though the rule loads. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    if (rule.status() == Rule.Status.DRAFT) {
      warnings.add(
          warning(source.require("status"), "is a draft, so it runs only in \"rules test\""));
    } else if (rule.isLive() && !rule.runs()) {
      warnings.add(
          warning(source.require("agent_source"), "has a source that no type of event has"));
    }
    for (int i = 0; i < patterns.size(); i++) {
      if (patterns.get(i).needsBacktracking()) {
        warnings.add(warning(written.get(i), "has a back-reference, which needs the slow matcher"));
      }
      if (!patterns.get(i).hasLiteral()) {
        warnings.add(
            warning(written.get(i), "has a pattern with no literal, which reads every text"));
      }
    }
    return warnings;
  }

  private String warning(Setting at, String text) {
    return at.file() + ":" + at.line() + ": warning: Rule " + rule.id() + " " + text + ".";
  }

  private static <E extends Enum<E>> E choice(Optional<Setting> setting, E usual) {
    return setting.map(given -> given.choice(usual.getDeclaringClass())).orElse(usual);
  }
}
