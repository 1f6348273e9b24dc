package dev.tollgate.admin;

import java.util.Map;

/** Is told of each change that an operator makes, once it has been made. */
@FunctionalInterface
public interface Changes {
  void change(String what, Map<String, String> details);
}
