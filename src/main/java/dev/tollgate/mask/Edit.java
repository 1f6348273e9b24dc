package dev.tollgate.mask;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.sensitive.Hit;

/** A stretch of one string of the event that is to be masked. The node is that very instance. */
public record Edit(JsonNode node, Hit hit) {}
