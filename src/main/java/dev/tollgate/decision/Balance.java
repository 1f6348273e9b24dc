package dev.tollgate.decision;

import java.math.BigDecimal;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One entry in a list of limits: how a counter stands.
 *
 * @param used includes {@code held}
 * @param resetsAt when room next comes back, if it ever does
 * @param enforced whether the control refuses events, as opposed to observing them
 */
public record Balance(
    String control,
    String unit,
    BigDecimal limit,
    BigDecimal used,
    BigDecimal held,
    BigDecimal remaining,
    @Nullable Instant resetsAt,
    boolean enforced) {}
