package dev.tollgate.audit;

import dev.tollgate.decision.Account;
import dev.tollgate.decision.Answer;
import dev.tollgate.decision.Decision;
import dev.tollgate.decision.Finding;
import dev.tollgate.decision.Reason;
import dev.tollgate.event.Event;
import dev.tollgate.event.Json;
import dev.tollgate.event.Tokens;
import dev.tollgate.event.Usage;
import dev.tollgate.sensitive.Hit;
import dev.tollgate.sensitive.PersonalData;
import dev.tollgate.sensitive.Secrets;
import dev.tollgate.text.Sha256;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Says what goes on an answer's line. Messages and excerpts never do, since they quote text. */
final class AnswerLines {
  private static final int MAX_ID = 512;
  private static final int MAX_METADATA = 4_096;
  private static final int MAX_NAME = 256;
  private static final int REMEMBERED_NAMES = 1_024;
  private static final int CALL_DIGITS = 32;
  private static final String WITHHELD = "[WITHHELD]";

  /** Models and tools are few, so each is searched for secrets once. */
  private final Set<String> harmless = ConcurrentHashMap.newKeySet();

  void describe(Line line, Trace trace, Answer answer) {
    line.json("id", answer.id(), MAX_ID).text("key", trace.keyId);
    Event event = trace.event;
    if (event != null) {
      line.map("scope", event.scope())
          .json("metadata", event.metadata(), MAX_METADATA)
          .text("type", event.type().wireName())
          .text("model", shown(event.model()))
          .text("tool", shown(trace.tool()));
      Usage usage = event.usage();
      Tokens tokens = usage == null ? null : usage.tokens();
      if (tokens != null) {
        line.raw("reported_tokens", tokens.total());
      }
    }
    if (trace.policy != null) {
      line.text("policy", trace.policy.name()).text("policy_digest", trace.policy.digest().hex());
    }
    line.raw("status", answer.status());
    if (answer instanceof Decision decision) {
      verdict(line, decision);
      account(line, trace, decision.account());
    } else if (answer instanceof Answer.Failure failure) {
      line.text("decision", Measures.ERROR).texts("codes", List.of(failure.code()));
    }
    if (trace.sent != null) {
      line.text("event_sha256", Sha256.hex(Json.asSent(trace.sent)));
    }
  }

  private static void verdict(Line line, Decision decision) {
    List<String> controls = new ArrayList<>();
    List<String> codes = new ArrayList<>();
    for (Reason reason : decision.reasons()) {
      controls.add(reason.control());
      codes.add(reason.code());
    }
    Set<String> rules = new LinkedHashSet<>();
    for (Finding finding : decision.findings()) {
      rules.add(finding.rule());
    }
    line.text("decision", decision.action().wireName())
        .texts("controls", controls)
        .texts("codes", codes)
        .texts("rules", rules);
  }

  private static void account(Line line, Trace trace, Account account) {
    line.text("settlement", account.settlement());
    Amounts amounts = trace.amounts;
    if (amounts == null || amounts.byKind().isEmpty()) {
      return;
    }
    amounts.byKind().forEach((kind, sums) -> line.map(kind.name().toLowerCase(Locale.ROOT), sums));
    line.map("spend", amounts.spend());
    String reservation = account.reservation();
    if (reservation == null && trace.event != null && "settled".equals(account.settlement())) {
      reservation = trace.event.reservation();
    }
    if (reservation != null) {
      // Whoever has the reservation itself can release its hold.
      line.text("call", Sha256.hex(reservation).substring(0, CALL_DIGITS));
    }
  }

  private @Nullable String shown(@Nullable String name) {
    if (name == null || harmless.contains(name)) {
      return name;
    } else if (name.length() > MAX_NAME) {
      return WITHHELD;
    }
    List<Hit> hits = new ArrayList<>();
    Secrets.find(name, "", hits::add);
    PersonalData.find(name, "", hits::add);
    if (!hits.isEmpty()) {
      return WITHHELD;
    }
    if (harmless.size() >= REMEMBERED_NAMES) {
      harmless.clear();
    }
    harmless.add(name);
    return name;
  }
}
