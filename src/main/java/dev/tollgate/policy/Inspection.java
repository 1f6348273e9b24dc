package dev.tollgate.policy;

import dev.tollgate.event.Estimate;
import dev.tollgate.event.Event;
import dev.tollgate.event.Messages;
import dev.tollgate.event.Part;
import dev.tollgate.mask.Sightings;
import dev.tollgate.match.Budget;
import dev.tollgate.work.Deadline;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a check may know beyond the part in hand. It works out once what all parts share. */
public final class Inspection {
  private final Event event;
  private final List<Part> parts;
  private final Deadline deadline;
  private final Sightings sightings;
  private final Budget budget;
  private @Nullable Messages messages;
  private long inputTokens = -1;

  public Inspection(Event event, List<Part> parts, Deadline deadline) {
    this.event = event;
    this.parts = parts;
    this.deadline = deadline;
    this.sightings = new Sightings(parts, deadline);
    this.budget = Budget.forLength(0, deadline::check);
  }

  public Event event() {
    return event;
  }

  public Deadline deadline() {
    return deadline;
  }

  /** The one budget for matching in all of the event's parts. */
  public Budget budget() {
    return budget;
  }

  public Sightings sightings() {
    return sightings;
  }

  public Messages messages() {
    if (messages == null) {
      messages = new Messages(parts);
    }
    return messages;
  }

  /** The caller's estimate, or else one from all of the event's text. */
  public long inputTokens() {
    if (inputTokens < 0) {
      Estimate estimate = event.estimate();
      inputTokens =
          estimate != null && estimate.input() != null
              ? estimate.input()
              : event.estimatedInputTokens();
    }
    return inputTokens;
  }
}
