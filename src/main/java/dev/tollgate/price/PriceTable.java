package dev.tollgate.price;

import dev.tollgate.config.Setting;
import java.io.DataInput;
import java.io.IOException;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Prices by model name. Any number of threads may share one. */
public final class PriceTable {
  public static final PriceTable EMPTY = new PriceTable(new Catalogue(List.of()), Map.of());

  private static final Model UNKNOWN = Model.fixed("", null);
  private static final int LONGEST_NAME = 512;
  private static final int MOST_REMEMBERED = 2048;

  private final Catalogue builtIn;
  private final Map<String, Model> own;
  private final Map<String, Model> remembered = new ConcurrentHashMap<>();

  private PriceTable(Catalogue builtIn, Map<String, Model> own) {
    this.builtIn = builtIn;
    this.own = own;
  }

  /** Reads the table that the build compiled. */
  public static PriceTable readFrom(DataInput in) throws IOException {
    return new PriceTable(new Catalogue(Setting.readFrom(in).items()), Map.of());
  }

  /** This table with a policy's {@code prices} over it. */
  public PriceTable withOwn(Setting prices) {
    Map<String, Model> added = new HashMap<>();
    for (Map.Entry<String, Setting> entry : prices.entries().entrySet()) {
      String name = plain(entry.getKey());
      if (name.isEmpty() || name.length() > LONGEST_NAME) {
        throw entry.getValue().error("A model's name has 1 to " + LONGEST_NAME + " characters.");
      }
      if (added.put(name, Model.fixed(name, Price.own(entry.getValue()))) != null) {
        throw entry.getValue().error("The model \"" + name + "\" is priced twice.");
      }
    }
    own.forEach(added::putIfAbsent);
    return new PriceTable(builtIn, added);
  }

  /** The model's price at that time; null if the model is unknown or has no price for tokens. */
  public @Nullable Price find(String model, Instant at) {
    if (model.length() > LONGEST_NAME) {
      return null;
    }
    Model found = remembered.get(model);
    if (found == null) {
      found = resolve(plain(model));
      if (remembered.size() >= MOST_REMEMBERED) {
        remembered.clear();
      }
      remembered.put(model, found);
    }
    return found.priceAt(at);
  }

  /** An own price under a built-in model's id covers that model's other names too. */
  private Model resolve(String name) {
    Model exact = own.get(name);
    if (exact != null) {
      return exact;
    }
    Model listed = builtIn.find(name);
    if (listed == null) {
      return UNKNOWN;
    }
    Model override = own.get(listed.id());
    return override != null && listed.equals(builtIn.find(listed.id())) ? override : listed;
  }

  private static String plain(String name) {
    return name.strip().toLowerCase(Locale.ROOT);
  }
}
