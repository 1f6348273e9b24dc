package dev.tollgate.policy;

import dev.tollgate.decision.Finding;
import dev.tollgate.event.Event;
import dev.tollgate.event.Part;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Everything that an attribute's values can come from.
 *
 * @param keyId the caller's key, if it has one
 * @param findings what the controls that do not depend on findings have found
 * @param calls shared by all the facts of one event
 */
public record Facts(
    Event event, Part part, @Nullable String keyId, List<Finding> findings, Calls calls) {
  public Facts(Event event, Part part, @Nullable String keyId, List<Finding> findings) {
    this(event, part, keyId, findings, new Calls());
  }
}
