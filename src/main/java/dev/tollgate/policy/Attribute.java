package dev.tollgate.policy;

import java.util.List;
import java.util.function.Function;

/**
 * Something about an event that a policy can name. An event has any number of values for it.
 *
 * @param caseBlind whether letter case never matters in its values, as in host names
 */
public record Attribute(String name, boolean caseBlind, Function<Facts, List<String>> values) {}
