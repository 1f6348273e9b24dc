package dev.tollgate.price;

import dev.tollgate.config.Setting;
import java.time.Instant;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A model's prices over time. The last period that applies wins, or else the first. */
record Model(String id, Predicate<String> match, List<Period> periods) {
  private static final long DAY = 86_400;

  /**
   * When a price applies.
   *
   * @param since in epoch seconds
   * @param from the second of the UTC day at which it starts
   * @param until the second at which it ends, which is below {@code from} if it spans midnight
   * @param price null if the table has no price for tokens
   */
  record Period(long since, long from, long until, @Nullable Price price) {
    static Period read(Setting period) {
      return new Period(
          period.get("since").map(Rate::whole).orElse(Long.MIN_VALUE),
          period.get("from").map(Rate::whole).orElse(0L),
          period.get("until").map(Rate::whole).orElse(DAY),
          period.get("rates").isPresent() ? Price.exported(period) : null);
    }

    boolean applies(long epochSecond) {
      long time = Math.floorMod(epochSecond, DAY);
      return epochSecond >= since
          && (until < from ? time >= from || time < until : time >= from && time < until);
    }
  }

  static Model read(Setting model) {
    return new Model(
        model.require("id").text(),
        NameMatch.under(model, "match"),
        model.require("periods").items().stream().map(Period::read).toList());
  }

  static Model fixed(String id, @Nullable Price price) {
    return new Model(id, id::equals, List.of(new Period(Long.MIN_VALUE, 0, DAY, price)));
  }

  @Nullable Price priceAt(Instant at) {
    int i = periods.size() - 1;
    while (i > 0 && !periods.get(i).applies(at.getEpochSecond())) {
      i--;
    }
    return periods.get(i).price();
  }
}
