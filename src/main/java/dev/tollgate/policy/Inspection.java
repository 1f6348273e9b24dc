package dev.tollgate.policy;

import dev.tollgate.event.Event;

/** What a check may know beyond the part in hand. */
public record Inspection(Event event, Deadline deadline) {}
