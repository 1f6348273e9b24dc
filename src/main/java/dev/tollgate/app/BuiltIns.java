package dev.tollgate.app;

import dev.tollgate.atr.Calibration;
import dev.tollgate.atr.RuleCase;
import dev.tollgate.atr.RuleSet;
import dev.tollgate.checks.Checks;
import dev.tollgate.config.Setting;
import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import dev.tollgate.price.PriceTable;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** What the build compiled. These are constants so that a native image holds them ready to use. */
public final class BuiltIns {
  public static final RuleSet RULES = read(Resources.RULES, RuleSet::readFrom);
  static final Calibration CALIBRATION =
      read(
          Resources.CALIBRATION,
          in ->
              new Calibration()
                  .add(
                      Setting.parse(
                          Resources.CALIBRATION,
                          new String(in.readAllBytes(), StandardCharsets.UTF_8))));
  static final List<CheckKind> CHECKS = Checks.all(RULES, CALIBRATION);
  private static final byte[] COMPILED_POLICIES =
      read(Resources.POLICIES, InputStream::readAllBytes);
  static final Policies POLICIES = policies(new PolicyLoader(CHECKS, BuiltIns::prices));

  private BuiltIns() {}

  static Policies policies(PolicyLoader loader) {
    try {
      return Policies.readFrom(
          new DataInputStream(new ByteArrayInputStream(COMPILED_POLICIES)), loader);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The test cases of the built-in rules. */
  public static List<RuleCase> cases() {
    return read(
        Resources.CASES,
        in ->
            new String(in.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .map(RuleCase::fromLine)
                .toList());
  }

  public static PriceTable prices() {
    return Prices.TABLE;
  }

  /** A class of its own, so that a JVM reads the table only when a price is first needed. */
  private static final class Prices {
    static final PriceTable TABLE = read(Resources.PRICES, PriceTable::readFrom);
  }

  private static <T> T read(String resource, Decoder<T> decoder) {
    try (InputStream in = BuiltIns.class.getResourceAsStream("/" + resource)) {
      if (in == null) {
        throw new IllegalStateException(resource + " is missing: run ./mvnw process-classes");
      }
      return decoder.decode(new DataInputStream(new BufferedInputStream(in, 1 << 16)));
    } catch (IOException e) {
      throw new UncheckedIOException(resource + " cannot be read", e);
    }
  }

  private interface Decoder<T> {
    T decode(DataInputStream in) throws IOException;
  }
}
