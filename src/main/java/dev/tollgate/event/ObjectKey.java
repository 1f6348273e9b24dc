package dev.tollgate.event;

import com.fasterxml.jackson.databind.node.TextNode;

/**
 * A key of a payload's object, read as text. It is no value of the event, so it cannot be masked.
 */
public final class ObjectKey extends TextNode {
  private static final long serialVersionUID = 1L;

  ObjectKey(String key) {
    super(key);
  }
}
