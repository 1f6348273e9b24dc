package dev.tollgate.cli;

import dev.tollgate.dynamo.DynamoTable;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "create-table", description = "Create the DynamoDB table, unless it is there.")
final class CreateTableCommand implements Callable<Integer> {
  private final Console console;

  @Mixin TableOption table = new TableOption();

  CreateTableCommand(Console console) {
    this.console = console;
  }

  @Override
  public Integer call() throws InterruptedException {
    String name = table.settings(console).table();
    if (name == null) {
      throw new CommandFailure("name the table with --table or TOLLGATE_TABLE");
    }
    DynamoTable.Ready ready = DynamoTable.create(name);
    console
        .text()
        .println("The table " + name + (ready.created() ? " was created." : " is already there."));
    console
        .text()
        .println(
            ready.expiring()
                ? "Time to live is on."
                : "This server has no time to live, so old items will stay. Limits are not affected.");
    return Main.DONE;
  }
}
