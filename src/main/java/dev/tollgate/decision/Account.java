package dev.tollgate.decision;

import dev.tollgate.money.Money;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the counters add to a decision. */
public record Account(
    List<Balance> limits,
    @Nullable Money cost,
    @Nullable String reservation,
    @Nullable String settlement,
    boolean replayed) {
  public static final Account NONE = new Account(List.of(), null, null, null, false);
}
