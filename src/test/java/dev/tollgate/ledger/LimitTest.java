package dev.tollgate.ledger;

import static dev.tollgate.fuzz.Draws.words;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.tollgate.fuzz.Draws;
import dev.tollgate.fuzz.Property;
import dev.tollgate.money.Money;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.zone.ZoneOffsetTransition;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Limits, money and lengths of time: exact if well written, else refused in words. */
class LimitTest implements Property {
  private static final List<String> ZONES = ZoneId.getAvailableZoneIds().stream().sorted().toList();
  private static final List<String> DIGITS = words("0 0 1 2 5 9");
  private static final List<String> SYNTAX =
      List.of(
          "/",
          ".",
          " ",
          "-",
          "+",
          "e",
          "E9",
          "e-99",
          ",",
          "0",
          "1",
          "999999999999",
          "٣",
          "\u00a0",
          "s",
          "day",
          "month",
          "USD",
          "tokens",
          "ß");

  private record Length(String name, Duration one) {}

  private static final List<Length> LENGTHS =
      List.of(
          new Length("s", Duration.ofSeconds(1)),
          new Length(" Seconds", Duration.ofSeconds(1)),
          new Length("m", Duration.ofMinutes(1)),
          new Length(" min", Duration.ofMinutes(1)),
          new Length("h", Duration.ofHours(1)),
          new Length("d", Duration.ofDays(1)),
          new Length(" weeks", Duration.ofDays(7)));

  @Test
  void readsExactlyOrRefuses() {
    checkSeeded(3000);
  }

  @Override
  public boolean check(Draws draws) {
    ZoneId zone = ZoneId.of(draws.pick(ZONES));
    String whole = draws.pick(DIGITS) + draws.joined(DIGITS, 11);
    String fraction = draws.joined(DIGITS, Money.SCALE);
    String money =
        whole + (fraction.isEmpty() ? "" : "." + fraction) + draws.pick(List.of(" USD", "usd"));
    BigInteger picos =
        new BigInteger(whole + fraction + "0".repeat(Money.SCALE - fraction.length()));
    assertEquals(new Money(picos, "USD"), Money.parse(money), money);

    Length length = draws.pick(LENGTHS);
    int count = 2 + draws.below(500);
    String span = count + length.name();
    Window window = new Window.Every(length.one().multipliedBy(count).toMillis());
    assertEquals(window, Limit.parse(whole + "/" + span, zone).window(), span);

    boolean counted = draws.oneIn(2);
    String written =
        (counted ? whole + draws.pick(List.of("", " tokens", "Requests")) : money)
            + draws.pick(List.of("", "/" + span, "/day", " / week", "/month", "/1d"));
    Limit limit = Limit.parse(written, zone);
    assertEquals(counted ? new BigInteger(whole) : picos, limit.amount(), written);
    assertTiles(limit.window(), nearAClockChange(zone, draws));

    holdsOrIsRefused(
        draws.mutated(written, SYNTAX), text -> Limit.parse(text, zone), LimitTest::assertSound);
    holdsOrIsRefused(draws.mutated(money, SYNTAX), Money::parse, LimitTest::assertSound);
    holdsOrIsRefused(
        draws.mutated(span, SYNTAX), Limit::millis, millis -> assertTrue(millis >= 1000));
    return true;
  }

  /** A hold stores its limit as text, so every limit must be read back the same. */
  private static void assertSound(Limit limit) {
    assertEquals(limit, Limit.parse(limit.written(), limit.zone()));
    String amount = limit.unit().decimal(limit.amount()).toPlainString();
    assertEquals(limit.amount(), Limit.amountIn(limit.unit(), amount));
    assertTiles(limit.window(), 1_800_000_000_000L);
  }

  private static void assertSound(Money money) {
    assertEquals(money, Money.parse(money.toString()));
    assertTrue(money.picos().signum() >= 0);
  }

  private static void assertTiles(Window window, long time) {
    Window.Stretch stretch = window.around(time);
    String message = window + " at " + time;
    assertTrue(stretch.start() <= time && time < stretch.end(), message);
    assertEquals(stretch, window.around(stretch.start()), message);
    assertEquals(stretch, window.around(stretch.end() - 1), message);
    if (!(window instanceof Window.Forever)) {
      assertEquals(stretch.end(), window.around(stretch.end()).start(), message);
    }
  }

  private static long nearAClockChange(ZoneId zone, Draws draws) {
    Instant day = Instant.EPOCH.plus(Duration.ofDays(10 + draws.below(30_000)));
    ZoneOffsetTransition change = zone.getRules().nextTransition(day);
    Instant near = change == null ? day : change.getInstant();
    return near.toEpochMilli() + (draws.below(200) - 100) * 900_000L - draws.below(2);
  }

  private static <T> void holdsOrIsRefused(
      String text, Function<String, T> parser, Consumer<T> assertion) {
    T parsed;
    try {
      parsed = parser.apply(text);
    } catch (IllegalArgumentException refused) {
      // A subclass, such as NumberFormatException, has a message that is not meant for an author.
      assertEquals(IllegalArgumentException.class, refused.getClass(), text);
      assertTrue(refused.getMessage().endsWith("."), text);
      return;
    }
    assertion.accept(parsed);
  }
}
