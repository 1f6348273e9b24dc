package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.audit.Audit;
import dev.tollgate.event.Rejection;
import java.util.Map;

/** {@code GET /metrics}, in Prometheus's text format. */
record MetricsRoute(Audit audit) {
  Response read() {
    String text = audit.prometheus();
    if (text == null) {
      throw new Rejection(
          404, "no_such_route", "Only serve has /metrics. On Lambda, metrics go to CloudWatch.");
    }
    return new Response(
        200,
        Map.of("Content-Type", "text/plain; version=0.0.4; charset=utf-8"),
        text.getBytes(UTF_8));
  }
}
