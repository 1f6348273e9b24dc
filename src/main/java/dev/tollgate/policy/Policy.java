package dev.tollgate.policy;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * A named set of controls.
 *
 * @param required the scope keys that every event must have
 * @param stages the controls that do not depend on findings, then those that do. Each stage is
 *     sorted by name, so that the order in the file cannot change a decision
 */
public record Policy(String name, List<String> required, List<List<Control>> stages) {
  static Policy of(String name, List<String> required, List<Control> controls) {
    List<Control> sorted = controls.stream().sorted(Comparator.comparing(Control::name)).toList();
    List<List<Control>> stages =
        Stream.of(false, true)
            .map(
                late ->
                    sorted.stream()
                        .filter(control -> control.condition().names(Attributes.FINDING) == late)
                        .toList())
            .filter(stage -> !stage.isEmpty())
            .toList();
    return new Policy(name, required, stages);
  }

  public List<Control> controls() {
    return stages.stream().flatMap(List::stream).toList();
  }
}
