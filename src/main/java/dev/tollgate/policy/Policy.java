package dev.tollgate.policy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A named set of controls. Each list of them is sorted by name, so that the order in the file
 * cannot change a decision.
 *
 * @param required the scope keys that every event must have
 * @param scopeFrom the scope keys that an HTTP caller cannot choose, each with its source
 * @param stages the content checks that do not depend on findings, then those that do
 * @param counters the controls that keep state
 * @param failsOpen the policy's own {@code on_error}, which a control may override
 * @param skipsHistory whether checks that do not mask read only what is new since the model spoke
 */
public record Policy(
    String name,
    PolicyDigest digest,
    List<String> required,
    Map<String, String> scopeFrom,
    Attributes attributes,
    List<List<Control>> stages,
    List<Control> counters,
    Accounting accounting,
    boolean failsOpen,
    boolean skipsHistory) {

  /** Begins a source that names a claim. The only other source is the caller's address. */
  public static final String CLAIMS = "claims.";

  static List<List<Control>> stagesOf(List<Control> controls) {
    return Stream.of(false, true)
        .map(
            late ->
                controls.stream()
                    .filter(control -> control.check() instanceof ContentCheck)
                    .filter(control -> readsFindings(control) == late)
                    .toList())
        .filter(stage -> !stage.isEmpty())
        .toList();
  }

  private static boolean readsFindings(Control control) {
    return control.condition().names(Attributes.FINDING)
        || (control.check() instanceof ContentCheck check && check.readsFindings());
  }

  public List<Control> controls() {
    return Stream.concat(stages.stream().flatMap(List::stream), counters.stream()).toList();
  }

  /** Null if the policy has changed since a hold named that control. */
  public @Nullable Control counter(String control) {
    for (Control counter : counters) {
      if (counter.name().equals(control)) {
        return counter;
      }
    }
    return null;
  }

  public boolean keepsState() {
    return !counters.isEmpty();
  }
}
