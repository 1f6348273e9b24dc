package dev.tollgate.policy;

import dev.tollgate.event.Event;
import dev.tollgate.work.Deadline;

/** What a check may know beyond the part in hand. */
public record Inspection(Event event, Deadline deadline) {}
