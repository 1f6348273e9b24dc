package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.app.Settings;
import dev.tollgate.app.Tollgate;
import dev.tollgate.event.Json;
import dev.tollgate.gate.Rig;
import java.util.Map;

/**
 * One Tollgate with an admin key, on a rig's policy, store and clock. Quotes in bodies are single.
 */
record Instance(Tollgate tollgate) {
  static final String ADMIN = "a".repeat(32);

  static Instance on(Rig rig) {
    Settings settings = Settings.fromEnvironment(Map.of("TOLLGATE_ADMIN_KEY", ADMIN));
    return new Instance(
        Tollgate.assemble(settings, rig.gate().policies(), rig.store(), rig.clock()));
  }

  /** Makes a key, and gives its text. */
  String key(String grant) {
    return Json.parse(send("POST /v1/admin/keys", ADMIN, grant).body()).required("key").asText();
  }

  Response send(String route, String key, String body) {
    String[] parts = route.split(" ", 2);
    return tollgate
        .routes()
        .handle(
            new Request(
                parts[0],
                parts[1],
                Map.of("team", "a"),
                key.isEmpty() ? Map.of() : Map.of("authorization", "Bearer " + key),
                body.replace('\'', '"').getBytes(UTF_8),
                null));
  }
}
