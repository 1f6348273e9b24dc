package dev.tollgate.api;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.app.Settings;
import dev.tollgate.app.Tollgate;
import dev.tollgate.config.ConfigException;
import dev.tollgate.gate.Rig;
import dev.tollgate.store.MemoryStore;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProxiesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      # Trusted | The peer | X-Forwarded-For | The source
      ''                    | 10.0.0.1  | 192.0.2.7                      | 10.0.0.1
      10.0.0.0/8            | 10.0.0.1  |                                | 10.0.0.1
      10.0.0.0/8            | 10.0.0.1  | 192.0.2.7                      | 192.0.2.7
      10.0.0.0/8            | 192.0.2.9 | 192.0.2.7                      | 192.0.2.9
      10.0.0.0/8            | 10.0.0.1  | 10.0.0.5, 192.0.2.7            | 192.0.2.7
      10.0.0.0/8            | 10.0.0.1  | 192.0.2.8, 192.0.2.7, 10.9.9.9 | 192.0.2.7
      10.0.0.0/31           | 10.0.0.2  | 192.0.2.7                      | 10.0.0.2
      10.0.0.1 , 10.0.0.2   | 10.0.0.2  | 192.0.2.7:4711                 | 192.0.2.7
      10.0.0.0/8            | 10.0.0.1  | 192.0.2.7, unknown             | 10.0.0.1
      10.0.0.0/8            | 10.0.0.1  | localhost                      | 10.0.0.1
      10.0.0.0/8            | 10.0.0.1  | ''                             | 10.0.0.1
      10.0.0.0/8            | 10.0.0.1  | ::ffff:192.0.2.7               | 192.0.2.7
      fd00::/8              | fd00::1   | [2001:db8::7]:443              | 2001:db8:0:0:0:0:0:7
      ::/0                  | 10.0.0.1  | 192.0.2.7                      | 10.0.0.1
      # A load balancer gives no peer, and appends the address that it saw.
      10.0.0.0/8            |           | 192.0.2.8, 192.0.2.7           | 192.0.2.7
      ''                    |           | 192.0.2.7                      |
      """)
  void theSourceIsTheNearestHopThatIsNotTrusted(
      String trusted, String peer, String forwardedFor, String source) {
    assertEquals(source, Proxies.parse(trusted).source(peer, forwardedFor));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "localhost",
        "10.0.0",
        "10.0.0.256",
        "10.0.0.0/33",
        "10.0.0.0/",
        "::/129",
        ":::",
        "10.0.0.1,"
      })
  void aBadSettingStopsTheStart(String setting) {
    Map<String, String> environment = Map.of("TOLLGATE_TRUSTED_PROXIES", setting);
    String message =
        assertThrows(ConfigException.class, () -> Settings.fromEnvironment(environment))
            .getMessage();
    assertTrue(message.startsWith("TOLLGATE_TRUSTED_PROXIES"), message);
  }

  @Test
  void neitherAHeaderNorAnEventEscapesALimitByAddress() {
    Rig rig =
        Rig.of(
            "{scope_from: {ip: source_ip}, controls: [{name: r, check: rate, limit: 1/m, per: ip}]}",
            new MemoryStore(99));
    Settings settings = Settings.fromEnvironment(Map.of("TOLLGATE_TRUSTED_PROXIES", "10.0.0.1"));
    Routes routes =
        Tollgate.assemble(settings, rig.gate().policies(), rig.store(), rig.clock()).routes();
    assertEquals(200, status(routes, "10.0.0.1", "192.0.2.7", "a"));
    assertEquals(429, status(routes, "10.0.0.1", "192.0.2.99, 192.0.2.7", "b"));
    assertEquals(429, status(routes, "192.0.2.7", "192.0.2.99", "c"));
    assertEquals(200, status(routes, "10.0.0.1", "192.0.2.99", "a"));
  }

  private static int status(Routes routes, String peer, String forwardedFor, String claimed) {
    byte[] event = ("{\"content\":\"hi\",\"scope\":{\"ip\":\"" + claimed + "\"}}").getBytes(UTF_8);
    Request request =
        new Request(
            "POST", "/v1/enforce", Map.of(), Map.of("x-forwarded-for", forwardedFor), event, null);
    return routes.handle(request.from(new Peer(peer, Map.of()))).status();
  }
}
