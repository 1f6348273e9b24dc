package dev.tollgate.atr;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import dev.tollgate.config.Setting;
import dev.tollgate.event.EventReader;
import dev.tollgate.event.Part;
import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.Property;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

/** Compiled rules and settings come back as they were written, or not at all. */
class RuleBundleTest implements Property {
  private final List<Path> files =
      RuleFile.under(Path.of("rules/node_modules/agent-threat-rules/rules"));
  private final Map<Path, RuleFile> read = new HashMap<>();

  @Test
  void findsTheSameOnceReadBackAndIsRefusedOnceDamaged() {
    checkSeeded(40);
  }

  @Override
  public boolean check(Draws draws) throws IOException {
    List<RuleFile> chosen =
        Stream.generate(() -> draws.pick(files))
            .limit(1 + draws.below(3))
            .distinct()
            .map(path -> read.computeIfAbsent(path, unread -> RuleFile.read(unread, false)))
            .toList();
    RuleSet compiled = RuleSet.of(chosen);
    byte[] bundle = written(compiled);
    RuleSet loaded = RuleSet.readFrom(new ByteArrayInputStream(bundle));
    assertArrayEquals(bundle, written(loaded));
    boolean found = false;
    for (RuleCase each : RuleCase.of(chosen.get(0))) {
      List<String> expected = findings(compiled, each.sample());
      assertEquals(expected, findings(loaded, each.sample()), each.place());
      found |= !expected.isEmpty();
    }

    Setting source = chosen.get(0).source();
    ByteArrayOutputStream settings = new ByteArrayOutputStream();
    source.writeTo(new DataOutputStream(settings));
    assertEquals(source.toJson(), settingsIn(settings.toByteArray()).toJson());

    for (int i = 0; i < 20; i++) {
      assertRefused(() -> RuleSet.readFrom(new ByteArrayInputStream(damaged(bundle, draws))));
      assertRefused(() -> settingsIn(damaged(settings.toByteArray(), draws)));
    }
    return found;
  }

  private static List<String> findings(RuleSet rules, JsonNode sample) {
    var event = JsonNodeFactory.instance.objectNode();
    event.put("content", sample.path("input").asText(sample.toString()));
    Part part = EventReader.read(event).own();
    return rules.select(rule -> true).scan(part).stream()
        .flatMap(
            threat ->
                threat.evidence().stream().map(each -> threat.rule().id() + " " + each.span()))
        .toList();
  }

  /** Cut short or with one byte changed, often among the first, where the counts are. */
  private static byte[] damaged(byte[] whole, Draws draws) {
    int at = draws.below(draws.oneIn(2) ? 20 : whole.length);
    if (draws.oneIn(3)) {
      return Arrays.copyOf(whole, at);
    }
    byte[] bytes = whole.clone();
    bytes[at] ^= (byte) (1 + draws.below(255));
    return bytes;
  }

  private static void assertRefused(Executable load) {
    String message = assertThrows(IOException.class, load).getMessage();
    assertTrue(message.matches(".* is (damaged|cut short)\\..*"), message);
  }

  private static byte[] written(RuleSet rules) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    rules.writeTo(bytes);
    return bytes.toByteArray();
  }

  private static Setting settingsIn(byte[] bytes) throws IOException {
    return Setting.readFrom(new DataInputStream(new ByteArrayInputStream(bytes)));
  }
}
