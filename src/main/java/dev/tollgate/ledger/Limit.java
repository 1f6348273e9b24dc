package dev.tollgate.ledger;

import dev.tollgate.money.Money;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * {@code AMOUNT [UNIT][/WINDOW]}, as in {@code 5 USD/day}. The parsers throw an {@link
 * IllegalArgumentException} whose message is fit for the policy's author.
 *
 * @param span the window as it was written, or empty for ever
 */
public record Limit(BigInteger amount, Unit unit, Window window, String span) {
  private static final Pattern QUANTITY =
      Pattern.compile("([0-9]{1,30}(?:\\.[0-9]{1,30})?) ?([A-Za-z]*)");
  private static final Pattern SPAN = Pattern.compile("([0-9]{0,9}) ?([a-z]+)");
  private static final BigDecimal MAX_COUNT = BigDecimal.TEN.pow(15);
  private static final long DAY = 86_400_000;
  private static final long LONGEST = 3_660 * DAY;

  public static Limit parse(String text, ZoneId zone) {
    int slash = text.indexOf('/');
    Matcher quantity = QUANTITY.matcher((slash < 0 ? text : text.substring(0, slash)).strip());
    if (!quantity.matches()) {
      throw new IllegalArgumentException(
          "Write a limit as 60/minute, 200000 tokens/minute, 5 USD/day or 500 EUR.");
    }
    Unit unit = unit(quantity.group(2));
    BigInteger amount = amount(quantity.group(1), unit);
    String span = slash < 0 ? "" : text.substring(slash + 1).strip().toLowerCase(Locale.ROOT);
    return new Limit(amount, unit, slash < 0 ? new Window.Forever() : window(span, zone), span);
  }

  /** An amount in a given unit, which the text may leave out but not contradict. */
  public static BigInteger amountIn(Unit unit, String text) {
    Matcher quantity = QUANTITY.matcher(text.strip());
    if (!quantity.matches()
        || (!quantity.group(2).isEmpty() && !unit(quantity.group(2)).equals(unit))) {
      throw new IllegalArgumentException("Expected an amount of " + unit.name() + ".");
    }
    return amount(quantity.group(1), unit);
  }

  public static Unit unit(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "", "request", "requests" -> Unit.REQUESTS;
      case "token", "tokens" -> Unit.TOKENS;
      case "credit", "credits" -> Unit.CREDITS;
      default -> {
        String code = name.toUpperCase(Locale.ROOT);
        if (!code.matches("[A-Z]{3}") || code.matches("REQ|TOK|[RT]P[SMHD]")) {
          throw new IllegalArgumentException(
              "Unknown unit \"" + name + "\". Use requests, tokens or a currency such as USD.");
        }
        yield new Unit(code);
      }
    };
  }

  private static BigInteger amount(String number, Unit unit) {
    if (unit.isMoney()) {
      return Money.parse(number + " " + unit.name()).picos();
    }
    BigDecimal count = new BigDecimal(number).stripTrailingZeros();
    if (count.scale() > 0 || count.compareTo(MAX_COUNT) > 0) {
      throw new IllegalArgumentException(
          "An amount of " + unit.name() + " is a whole number, up to 10^15.");
    }
    return count.toBigIntegerExact();
  }

  private static Window window(String span, ZoneId zone) {
    return switch (span.replaceFirst("^1 ?(?=[a-z])", "")) {
      case "d", "day" -> new Window.Calendar(Period.ofDays(1), zone);
      case "w", "week" -> new Window.Calendar(Period.ofWeeks(1), zone);
      case "month" -> new Window.Calendar(Period.ofMonths(1), zone);
      default -> new Window.Every(millis(span));
    };
  }

  /** A length of time such as {@code 30s}, {@code minute} or {@code 12 hours}. */
  public static long millis(String text) {
    Matcher span = SPAN.matcher(text.strip().toLowerCase(Locale.ROOT));
    long unit =
        switch (span.matches() ? span.group(2) : "") {
          case "s", "sec", "second", "seconds" -> 1_000;
          case "m", "min", "minute", "minutes" -> 60_000;
          case "h", "hour", "hours" -> 3_600_000;
          case "d", "day", "days" -> DAY;
          case "w", "week", "weeks" -> 7 * DAY;
          default ->
              throw new IllegalArgumentException(
                  "\"" + text + "\" is not a length of time, such as 30s, minute, 12h or 7d.");
        };
    long millis = unit * (span.group(1).isEmpty() ? 1 : Long.parseLong(span.group(1)));
    if (millis == 0 || millis > LONGEST) {
      throw new IllegalArgumentException("A length of time is from 1 second to 10 years.");
    }
    return millis;
  }

  ZoneId zone() {
    return window instanceof Window.Calendar calendar ? calendar.zone() : ZoneOffset.UTC;
  }

  /** The form that {@link #parse} reads. */
  String written() {
    return unit.describe(amount) + (span.isEmpty() ? "" : "/" + span);
  }

  /** As in "60 requests a minute". */
  public String describe() {
    String link = span.equals("hour") ? " an " : span.matches("[a-z]{3,}") ? " a " : " per ";
    return unit.describe(amount) + (span.isEmpty() ? "" : link + span);
  }
}
