package dev.tollgate.cli.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.cli.scan.Outcome.Located;
import dev.tollgate.cli.scan.Outcome.Status;
import dev.tollgate.decision.Finding;
import dev.tollgate.decision.Severity;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A scan's outcomes as SARIF 2.1.0. Paths that were not judged become notifications. */
public final class SarifReport {
  private SarifReport() {}

  public static JsonNode of(List<Outcome> outcomes) {
    ObjectNode log = JsonNodeFactory.instance.objectNode().put("version", "2.1.0");
    ObjectNode run = log.putArray("runs").addObject();
    ArrayNode rules =
        run.putObject("tool").putObject("driver").put("name", "Tollgate").putArray("rules");
    ArrayNode results = run.putArray("results");
    ArrayNode notifications =
        run.putArray("invocations")
            .addObject()
            .put("executionSuccessful", Status.FAILED.countIn(outcomes) == 0)
            .putArray("toolExecutionNotifications");
    Set<String> described = new HashSet<>();
    for (Outcome outcome : outcomes) {
      Path path = outcome.path();
      for (Located located : outcome.findings()) {
        Finding finding = located.finding();
        if (described.add(finding.rule())) {
          ObjectNode rule = rules.addObject().put("id", finding.rule());
          rule.putObject("shortDescription").put("text", finding.title());
        }
        boolean grave =
            outcome.status() != Status.PASSED && finding.severity().atLeast(Severity.HIGH);
        String via = finding.via() == null ? "" : " (via " + finding.via() + ")";
        // Bare square brackets would let the scanned text plant a link in the message.
        String excerpt =
            finding.excerpt().replace("\\", "\\\\").replace("[", "\\[").replace("]", "\\]");
        String text = finding.title() + via + ": " + excerpt;
        add(results, grave ? "error" : "warning", text, path, located.line())
            .put("ruleId", finding.rule());
      }
      if (outcome.status() == Status.FAILED || outcome.status() == Status.SKIPPED) {
        String level = outcome.status() == Status.FAILED ? "error" : "note";
        add(notifications, level, outcome.message(), path, null);
      } else if (outcome.status() == Status.BLOCKED && outcome.findings().isEmpty()) {
        add(results, "error", outcome.message(), path, null).put("ruleId", "policy");
      }
    }
    return log;
  }

  private static ObjectNode add(
      ArrayNode list, String level, String text, Path path, @Nullable Integer line) {
    ObjectNode entry = list.addObject().put("level", level);
    entry.putObject("message").put("text", text);
    ObjectNode place = entry.putArray("locations").addObject().putObject("physicalLocation");
    place.putObject("artifactLocation").put("uri", uri(path));
    if (line != null) {
      place.putObject("region").put("startLine", line);
    }
    return entry;
  }

  /** Relative under the working folder, which is how code hosts match a file to a repository. */
  private static String uri(Path path) {
    Path here = Path.of("").toAbsolutePath();
    Path absolute = path.toAbsolutePath().normalize();
    if (!absolute.startsWith(here)) {
      return absolute.toUri().toASCIIString();
    }
    StringJoiner uri = new StringJoiner("/");
    for (Path name : here.relativize(absolute)) {
      uri.add(URLEncoder.encode(name.toString(), StandardCharsets.UTF_8).replace("+", "%20"));
    }
    return uri.toString();
  }
}
