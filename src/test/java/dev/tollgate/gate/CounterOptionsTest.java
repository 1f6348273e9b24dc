package dev.tollgate.gate;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.config.ConfigException;
import dev.tollgate.store.MemoryStore;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CounterOptionsTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      rate   | 5/fortnight  | per: [team]            | 4 | fortnight
      rate   | -5/minute    | per: [team]            | 4 | limit
      rate   | 1.5/minute   | per: [team]            | 4 | whole
      rate   | 5/0s         | per: [team]            | 4 | second
      rate   | 5 USD/day    | per: [team]            | 4 | budget
      rate   | 5 tokns/day  | per: [team]            | 4 | tokens
      rate   | 5/month      | algorithm: sliding     | 4 | window
      rate   | 5/minute     | algorithm: slidng      | 5 | sliding
      rate   | 5/minute     | burst: 9               | 5 | bucket
      rate   | 5/minute     | per: [taem]            | 5 | team
      rate   | 5/minute     | action: mask           | 5 | mask
      budget | 5 USD/day    | time_zone: Europe/Pari | 5 | Europe/Paris
      budget | 5 USD/day    | warn_at: 120%          | 5 | 80%
      budget | 5 USD/day    | price: 1 EUR           | 5 | USD
      budget | 5 USD/day    | warnat: 80%            | 5 | warn_at
      """)
  void anImpossibleValueStopsTheLoad(
      String check, String limit, String option, int line, String hint) {
    String policy =
        "controls:\n  - name: c\n    check: %s\n    limit: %s\n    %s\n"
            .formatted(check, limit, option);
    String message =
        assertThrows(ConfigException.class, () -> Rig.of(policy, new MemoryStore(10))).getMessage();
    assertTrue(message.startsWith("p.yaml:" + line + ":") && message.contains(hint), message);
  }
}
