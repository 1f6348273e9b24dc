package dev.tollgate.ledger;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.gate.Rig;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class BucketTest {
  private static final String POLICY =
      "controls: [{name: r, check: rate, limit: 60 tokens/minute, algorithm: bucket}]";

  private static String tokens(int count) {
    return "{'estimate':{'input_tokens':" + count + ",'output_tokens':0}}";
  }

  @Test
  void aWriterWithAnOlderClockDoesNotMakeARefundLarger() {
    Rig prompt = Rig.of(POLICY, new WatchedStore());
    Rig late = Rig.of(POLICY, prompt.store());
    JsonNode first = late.judge(tokens(20));
    prompt.after(Duration.ofSeconds(10)).judge(tokens(30));
    late.judge(tokens(1));

    // Ten of the first twenty had been refilled when the thirty were drawn, so ten come back.
    prompt.settle(first, "{'input_tokens':0,'output_tokens':0}");
    assertEquals("31", prompt.used("r"));
  }
}
