package dev.tollgate.ledger;

import static dev.tollgate.fuzz.Draws.words;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.Property;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** An altered reservation is unknown: it changes no hold, and the real one still settles. */
class ReservationTest implements Property {
  private static final String POLICY = "controls: [{name: t, check: budget, limit: 100 tokens}]";
  private static final String NO_USAGE = "{'input_tokens':0,'output_tokens':0}";
  private static final List<String> PIECES =
      words(". .. = == r1. r2. # / + - _ A ZGVmYXVsdA é 😀 %2e " + "A".repeat(1100));

  @Test
  void anAlteredOneChangesNoHold() {
    checkSeeded(500);
  }

  @Override
  public boolean check(Draws draws) {
    String name = draws.joined(PIECES.subList(0, PIECES.size() - 1), 5);
    assertEquals(Optional.of(name), Reservation.policyOf(Reservation.issue(name, "random")));

    Rig rig = Rig.of(POLICY, new MemoryStore(100));
    JsonNode held = rig.judge("{'content':'hi','estimate':{'input_tokens':60,'output_tokens':0}}");
    String real = held.required("reservation").asText();
    String altered = draws.mutated(real, PIECES);
    if (altered.equals(real)) {
      return false;
    }
    String json = new TextNode(altered).toString().replace("'", "\\u0027");
    JsonNode answer =
        rig.judge("{'type':'settle','reservation':" + json + ",'usage':" + NO_USAGE + "}");
    assertEquals("unknown", answer.path("settlement").asText(), altered + ": " + answer);
    assertEquals("60", Rig.amount(rig.usage(Map.of()), "t", "held"), altered);
    assertEquals("settled", rig.settle(held, NO_USAGE).path("settlement").asText());
    assertEquals("0", rig.used("t"));
    return true;
  }
}
