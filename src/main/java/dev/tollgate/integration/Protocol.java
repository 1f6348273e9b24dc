package dev.tollgate.integration;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.Rejection;

/** Another product's way of asking whether a step may go ahead. Unknown fields are accepted. */
public interface Protocol {
  /** Throws a {@link Rejection} if the request is malformed. */
  Reply answer(Question question);

  /**
   * Words a failure so that the caller does not go ahead, where the protocol allows that.
   *
   * @param body the request, or a missing node if it could not be read
   */
  Reply refuse(Rejection rejection, JsonNode body);
}
