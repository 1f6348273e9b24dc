package dev.tollgate.cli.scan;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.cli.scan.Outcome.Located;
import dev.tollgate.cli.scan.Outcome.Status;
import dev.tollgate.decision.Finding;
import java.util.List;

/** A scan's outcomes for a program. */
public final class JsonReport {
  private JsonReport() {}

  public static JsonNode of(List<Outcome> outcomes) {
    ObjectNode report = JsonNodeFactory.instance.objectNode();
    ObjectNode summary = report.putObject("summary");
    for (Status status : Status.values()) {
      summary.put(status.wireName(), status.countIn(outcomes));
    }
    ArrayNode files = report.putArray("files");
    for (Outcome outcome : outcomes) {
      ArrayNode findings =
          files
              .addObject()
              .put("path", outcome.path().toString())
              .put("status", outcome.status().wireName())
              .put("message", outcome.message())
              .putArray("findings");
      for (Located located : outcome.findings()) {
        Finding finding = located.finding();
        findings
            .addObject()
            .put("line", located.line())
            .put("pointer", located.pointer())
            .put("control", finding.control())
            .put("rule", finding.rule())
            .put("title", finding.title())
            .put("severity", finding.severity().wireName())
            .put("category", finding.category())
            .put("excerpt", finding.excerpt())
            .put("via", finding.via());
      }
    }
    return report;
  }
}
