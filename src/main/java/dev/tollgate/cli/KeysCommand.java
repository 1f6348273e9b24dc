package dev.tollgate.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.admin.Members;
import dev.tollgate.app.Tollgate;
import dev.tollgate.event.Json;
import dev.tollgate.work.Deadline;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "keys",
    description = "Create, list and revoke API keys.",
    synopsisSubcommandLabel = "COMMAND")
final class KeysCommand {
  private KeysCommand() {}

  static CommandLine create(Console console) {
    return new CommandLine(new KeysCommand())
        .addSubcommand(new Create(console))
        .addSubcommand(new Listing(console))
        .addSubcommand(new Revoke(console));
  }

  @Command(name = "create", description = "Make a key and print it, this once.")
  static final class Create extends OperatorCommand {
    @Parameters(
        paramLabel = "KEY=VALUE",
        description = "The scope values that the key fixes. policy=NAME picks its policy.")
    Map<String, String> values = new LinkedHashMap<>();

    @Option(
        names = "--may-set",
        split = ",",
        paramLabel = "KEY",
        description = "The scope keys that its events may add, or *. Default: session,agent.")
    @Nullable List<String> maySet;

    Create(Console console) {
      super(console);
    }

    @Override
    List<String> run(Tollgate tollgate) {
      ObjectNode request = request(values);
      if (maySet != null) {
        ArrayNode keys = request.putArray("may_set");
        maySet.stream().filter(key -> !key.isEmpty()).forEach(keys::add);
      }
      return List.of(
          Json.asSent(tollgate.keys().create(new Members(request).grant(), Deadline.NONE)));
    }
  }

  @Command(name = "list", description = "Print each key's id, policy and scope, one a line.")
  static final class Listing extends OperatorCommand {
    Listing(Console console) {
      super(console);
    }

    @Override
    List<String> run(Tollgate tollgate) {
      return tollgate.keys().list(Deadline.NONE).stream()
          .map(key -> Json.asSent(key.toJson()))
          .toList();
    }
  }

  @Command(name = "revoke", description = "Stop a key from working, everywhere within 5 seconds.")
  static final class Revoke extends OperatorCommand {
    @Parameters(paramLabel = "ID", description = "The key's id.")
    String id = "";

    Revoke(Console console) {
      super(console);
    }

    @Override
    List<String> run(Tollgate tollgate) {
      tollgate.keys().revoke(id, Deadline.NONE);
      return List.of("Revoked " + id + ".");
    }
  }
}
