package dev.tollgate.gate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded random histories, against a ledger that keeps every call and adds them up. */
class HistoriesTest extends OnBothStores {
  private static final long MINUTE = 60_000;

  private static final class Call {
    long time;
    String user;
    long amount;
    boolean settled;
    JsonNode decision;
  }

  private final List<Call> calls = new ArrayList<>();

  private int steps() {
    return kind == Kind.MEMORY ? 1_500 : 80;
  }

  private void admit(long time, String user, long amount, JsonNode decision) {
    Call call = new Call();
    call.time = time;
    call.user = user;
    call.amount = amount;
    call.decision = decision;
    calls.add(call);
  }

  private Call recent(Random random) {
    return calls.get(calls.size() - 1 - random.nextInt(Math.min(calls.size(), 8)));
  }

  private long since(long time) {
    return calls.stream().filter(c -> c.time >= time).mapToLong(c -> c.amount).sum();
  }

  @ParameterizedTest
  @CsvSource({"1, false", "2, true"})
  void fixedWindowsAndBudgetsAgreeExactly(long seed, boolean release) {
    Rig rig =
        rig(
            "hold: 40s" + (release ? "\nunsettled: release" : ""),
            """
        {name: r, check: rate, limit: 3/minute, per: [user]},
          {name: t, check: budget, limit: 200 tokens/2m, per: [user]},
          {name: b, check: budget, limit: 0.6 USD/5m}""");
    Random random = new Random(seed);
    int refusals = 0;
    for (int step = 0; step < steps(); step++) {
      // Steps of 3 s never land on the very end of a hold, which the contract leaves open.
      long now = rig.afterSeconds(3L * random.nextInt(5)).clock().millis();
      String user = "u" + random.nextInt(2);
      long amount = random.nextInt(100);
      if (!calls.isEmpty() && random.nextInt(3) == 0) {
        Call call = recent(random);
        expect(
            "{'settlement':'" + (call.settled ? "duplicate" : "settled") + "'}",
            rig.settle(call.decision, input(amount)));
        call.amount = call.settled ? call.amount : amount;
        call.settled = true;
        continue;
      }
      amount++;
      long requests = 0, tokens = 0, mills = 0, held = 0;
      for (Call call : calls) {
        boolean lapsed = now > call.time + 40_000;
        long counts = release && lapsed && !call.settled ? 0 : call.amount;
        boolean own = call.user.equals(user);
        requests += own && call.time / MINUTE == now / MINUTE ? 1 : 0;
        tokens += own && call.time / (2 * MINUTE) == now / (2 * MINUTE) ? counts : 0;
        if (call.time / (5 * MINUTE) == now / (5 * MINUTE)) {
          mills += counts;
          held += lapsed || call.settled ? 0 : counts;
        }
      }
      if (random.nextInt(4) == 0) {
        expect(
            "{'limits':[{'used':%de-3,'held':%de-3},{'used':%d},{'used':%d}]}"
                .formatted(mills, held, requests, tokens),
            rig.usage(Map.of("user", user)));
      }
      int status = tokens + amount > 200 || mills + amount > 600 ? 402 : requests == 3 ? 429 : 200;
      JsonNode decision =
          expect(
              "{'status':" + status + "}",
              rig.judge(
                  "{'content':'hi','model':'m','scope':{'user':'%s'},'estimate':%s}"
                      .formatted(user, input(amount))));
      if (status == 200) {
        admit(now, user, amount, decision);
      } else {
        refusals++;
      }
    }
    assertTrue(refusals > 0 && calls.size() > 10);
  }

  @Test
  void slidingStaysWithinItsBounds() {
    Rig rig = rig("{name: r, check: rate, limit: 100 tokens/minute, algorithm: sliding}");
    Random random = new Random(3);
    for (int step = 0; step < steps(); step++) {
      long now = rig.after(Duration.ofMillis(random.nextInt(12_000))).clock().millis();
      long amount = 1 + random.nextInt(50);
      JsonNode decision = rig.judge(tokens(amount));
      if (decision.path("allowed").asBoolean()) {
        assertTrue(since(now - MINUTE + 1) + amount <= 100, "Too much at step " + step);
        admit(now, "", amount, decision);
      } else {
        expect("{'status':429}", decision);
        long stillRefused = now + 1_000 * (decision.required("retry_after").asLong() - 1);
        assertTrue(since(stillRefused - 66_000) + amount > 100, "Too long a wait at step " + step);
      }
      refundOne(rig, random);
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBucketAdmitsItsSizePlusItsRefill(boolean refunds) {
    Rig rig = rig("{name: r, check: rate, limit: 60 tokens/minute, algorithm: bucket, burst: 80}");
    Random random = new Random(4);
    for (int step = 0; step < steps(); step++) {
      long now = rig.after(Duration.ofMillis(random.nextInt(20_000))).clock().millis();
      long amount = 1 + random.nextInt(50);
      // One token a second: every span that ends now must hold no more than 80 and its seconds.
      boolean fits = true;
      long sum = amount;
      for (int i = calls.size() - 1; i >= 0; i--) {
        sum += calls.get(i).amount;
        fits &= sum * 1_000 <= 80_000 + now - calls.get(i).time;
      }
      JsonNode decision = rig.judge(tokens(amount));
      if (!fits || !refunds) {
        expect("{'status':" + (fits ? 200 : 429) + "}", decision);
      }
      if (decision.path("allowed").asBoolean()) {
        admit(now, "", amount, decision);
      }
      if (refunds) {
        refundOne(rig, random);
      }
    }
    assertTrue(calls.size() > 10);
  }

  private void refundOne(Rig rig, Random random) {
    Call call = recent(random);
    if (!call.settled && random.nextBoolean()) {
      call.settled = true;
      call.amount = random.nextLong(call.amount + 1);
      allowed(rig.settle(call.decision, input(call.amount)));
    }
  }
}
