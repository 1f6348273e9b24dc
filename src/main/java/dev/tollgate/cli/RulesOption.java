package dev.tollgate.cli;

import dev.tollgate.app.Settings;
import dev.tollgate.app.Tollgate;
import dev.tollgate.atr.RuleSet;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --rules}. */
final class RulesOption {
  @Option(
      names = "--rules",
      paramLabel = "FOLDER",
      description = "Further threat rules. Default: TOLLGATE_RULES.")
  @Nullable Path folder;

  /** The built-in rules and the further ones. */
  RuleSet load(Console console) {
    return Tollgate.rules(
        Settings.fromEnvironment(console.environment()).withRules(folder), console::complain);
  }
}
