package dev.tollgate.decision;

import org.jspecify.annotations.Nullable;

/**
 * Something that a control found in an event.
 *
 * @param field a JSON Pointer into the event
 * @param via the decoding that revealed it, if the text as sent did not match
 * @param start where it starts, in code points of the text as sent
 * @param end where it ends, exclusive
 */
public record Finding(
    String control,
    String rule,
    String title,
    Severity severity,
    String category,
    String field,
    String excerpt,
    @Nullable String via,
    @Nullable Integer start,
    @Nullable Integer end) {}
