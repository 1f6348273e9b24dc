package dev.tollgate.cli;

import dev.tollgate.app.Tollgate;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that stand in for environment variables. A flag wins over its variable. */
final class SettingsOptions {
  @Option(
      names = "--policy",
      paramLabel = "PATH",
      description =
          "A policy file or a folder of them, in place of the built-in policies. Default: TOLLGATE_POLICY.")
  @Nullable Path policy;

  @Mixin RulesOption rules = new RulesOption();
  @Mixin TableOption table = new TableOption();

  Tollgate start(Console console) {
    if (policy != null && policy.toString().isEmpty()) {
      // Most likely an unset shell variable, and Java would take it for the current folder.
      throw new CommandFailure("the --policy path is empty");
    }
    return Tollgate.start(
        table.settings(console).withPolicy(policy).withRules(rules.folder),
        console.clock(),
        console::complain);
  }
}
