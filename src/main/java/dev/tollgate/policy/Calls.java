package dev.tollgate.policy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Json;
import dev.tollgate.event.Part;
import dev.tollgate.event.Text;
import dev.tollgate.ledger.Digests;
import dev.tollgate.target.Targets;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the tool calls of one event name, each worked out once and only if a control asks. */
public final class Calls {
  private @Nullable IdentityHashMap<Text, Targets> targets;
  private @Nullable IdentityHashMap<Part, List<String>> digests;

  Targets targets(Part part, Set<String> pathKeys) {
    Text arguments = part.toolArgs();
    if (arguments == null) {
      return Targets.NONE;
    }
    if (targets == null) {
      targets = new IdentityHashMap<>(2);
    }
    return targets.computeIfAbsent(arguments, text -> Targets.in(text, pathKeys));
  }

  List<String> digest(Part part) {
    if (part.toolName() == null && part.toolArgs() == null) {
      return List.of();
    }
    if (digests == null) {
      digests = new IdentityHashMap<>(2);
    }
    return digests.computeIfAbsent(part, Calls::digestOf);
  }

  private static List<String> digestOf(Part part) {
    Text tool = part.toolName();
    JsonNode arguments = part.toolArgs() == null ? null : Targets.parsed(part.toolArgs().source());
    String canonical = arguments == null ? "{}" : Json.canonical(arguments);
    return List.of(Digests.of(Arrays.asList(tool == null ? null : tool.value(), canonical)));
  }
}
