package dev.tollgate.policy;

import java.util.List;
import java.util.function.Function;

/**
 * Something about an event that a policy can name. An event has any number of values for it.
 *
 * @param scoped whether it is a scope key, as opposed to something that the event itself has
 * @param caseBlind whether letter case never matters in its values, as in host names
 */
public record Attribute(
    String name, boolean scoped, boolean caseBlind, Function<Facts, List<String>> values) {}
