package dev.tollgate.event;

import dev.tollgate.money.Money;
import org.jspecify.annotations.Nullable;

/** The most that a call can use, as far as its caller says. */
public record Estimate(@Nullable Long input, @Nullable Long output, @Nullable Money cost) {}
