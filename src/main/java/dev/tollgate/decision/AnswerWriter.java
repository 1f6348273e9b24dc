package dev.tollgate.decision;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;

/** Writes an answer as one JSON object with no line break in it or after it. */
public final class AnswerWriter {
  private AnswerWriter() {}

  public static byte[] toBytes(Answer answer) {
    return Json.bytes(out -> write(answer, out));
  }

  /** The answer to a question about usage. */
  public static byte[] usage(List<Balance> limits) {
    return Json.bytes(
        out -> {
          out.writeStartObject();
          AccountWriter.limits(limits, out);
          out.writeEndObject();
        });
  }

  public static String toText(Answer answer) {
    return new String(toBytes(answer), StandardCharsets.UTF_8);
  }

  public static void write(Answer answer, JsonGenerator out) throws IOException {
    out.writeStartObject();
    JsonNode id = answer.id();
    if (id != null) {
      out.writeFieldName("id");
      Json.write(id, out);
    }
    out.writeBooleanField("allowed", answer.allowed());
    if (answer instanceof Decision decision) {
      decision(decision, out);
    } else {
      failure((Answer.Failure) answer, out);
    }
    out.writeEndObject();
  }

  private static void failure(Answer.Failure failure, JsonGenerator out) throws IOException {
    out.writeNumberField("status", failure.status());
    out.writeObjectFieldStart("error");
    out.writeStringField("code", failure.code());
    out.writeStringField("message", failure.message());
    out.writeEndObject();
  }

  private static void decision(Decision decision, JsonGenerator out) throws IOException {
    out.writeStringField("decision", decision.action().wireName());
    out.writeNumberField("status", decision.status());
    out.writeStringField("policy", decision.policy());
    Long retryAfter = decision.retryAfter();
    if (retryAfter != null) {
      out.writeNumberField("retry_after", retryAfter);
    }
    out.writeArrayFieldStart("reasons");
    for (Reason reason : decision.reasons()) {
      reason(reason, out);
    }
    out.writeEndArray();
    out.writeArrayFieldStart("findings");
    for (Finding finding : decision.findings()) {
      finding(finding, out);
    }
    out.writeEndArray();
    if (decision.findingsOmitted() > 0) {
      out.writeNumberField("findings_omitted", decision.findingsOmitted());
    }
    Severity gravest = decision.maxSeverity();
    if (gravest != null) {
      out.writeStringField("max_severity", gravest.wireName());
    }
    if (!decision.scores().isEmpty()) {
      out.writeObjectFieldStart("scores");
      for (Map.Entry<String, Double> score : decision.scores().entrySet()) {
        out.writeFieldName(score.getKey());
        out.writeNumber(BigDecimal.valueOf(score.getValue()).stripTrailingZeros().toPlainString());
      }
      out.writeEndObject();
    }
    JsonNode masked = decision.masked();
    if (masked != null) {
      out.writeFieldName("masked");
      Json.write(masked, out);
    }
    AccountWriter.write(decision.account(), decision.headers(), out);
  }

  private static void reason(Reason reason, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("control", reason.control());
    out.writeStringField("action", reason.action().wireName());
    out.writeStringField("code", reason.code());
    out.writeStringField("message", reason.message());
    out.writeEndObject();
  }

  private static void finding(Finding finding, JsonGenerator out) throws IOException {
    out.writeStartObject();
    out.writeStringField("control", finding.control());
    out.writeStringField("rule", finding.rule());
    out.writeStringField("title", finding.title());
    out.writeStringField("severity", finding.severity().wireName());
    out.writeStringField("category", finding.category());
    out.writeStringField("field", finding.field());
    out.writeStringField("excerpt", finding.excerpt());
    if (finding.via() != null) {
      out.writeStringField("via", finding.via());
    }
    if (finding.start() != null && finding.end() != null) {
      out.writeNumberField("start", finding.start());
      out.writeNumberField("end", finding.end());
    }
    out.writeEndObject();
  }
}
