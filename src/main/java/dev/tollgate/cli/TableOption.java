package dev.tollgate.cli;

import dev.tollgate.app.Settings;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --table}, for the commands that need a table and for those that may use one. */
final class TableOption {
  @Option(
      names = "--table",
      paramLabel = "NAME",
      description = "The DynamoDB table for counters. Default: TOLLGATE_TABLE.")
  @Nullable String name;

  /** The settings of the environment, with this flag. */
  Settings settings(Console console) {
    return Settings.fromEnvironment(console.environment()).withTable(name);
  }
}
