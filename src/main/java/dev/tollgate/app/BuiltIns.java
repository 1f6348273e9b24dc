package dev.tollgate.app;

import dev.tollgate.policy.CheckKind;
import dev.tollgate.policy.Policies;
import java.util.List;

/** What is built in: as yet no kind of check and no policy. */
public final class BuiltIns {
  static final List<CheckKind> CHECKS = List.of();
  static final Policies POLICIES = new Policies(List.of());

  private BuiltIns() {}
}
