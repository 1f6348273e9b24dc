package dev.tollgate.event;

import dev.tollgate.money.Money;
import org.jspecify.annotations.Nullable;

/** What a call did use. An event's usage has tokens, a cost or both. */
public record Usage(@Nullable Tokens tokens, @Nullable Money cost) {
  public boolean isZero() {
    return (tokens == null || tokens.total() == 0) && (cost == null || cost.isZero());
  }
}
