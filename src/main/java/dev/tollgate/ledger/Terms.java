package dev.tollgate.ledger;

import org.jspecify.annotations.Nullable;

/**
 * What an admission needs to know beyond its demands.
 *
 * @param keyId the caller's key; its reservation is of no use to another
 * @param attempt a digest that is the same for each retry of the event, if it has an id
 * @param releases whether a hold that is never settled is given back
 */
public record Terms(
    String policy,
    @Nullable String keyId,
    @Nullable String model,
    @Nullable String attempt,
    long holdMillis,
    boolean releases) {}
