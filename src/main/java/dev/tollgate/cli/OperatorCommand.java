package dev.tollgate.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.app.Tollgate;
import dev.tollgate.audit.Audit;
import dev.tollgate.audit.Sink;
import dev.tollgate.event.Rejection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Mixin;

/** A command that works on the table, with the rights of its AWS credentials. */
abstract class OperatorCommand implements Callable<Integer> {
  private final Console console;

  @Mixin SettingsOptions settings = new SettingsOptions();

  OperatorCommand(Console console) {
    this.console = console;
  }

  /** Does the work, and gives the lines to print. */
  abstract List<String> run(Tollgate tollgate);

  @Override
  public Integer call() {
    Tollgate tollgate = settings.start(console);
    if (tollgate.store().isLocal()) {
      throw new CommandFailure(
          "name the table with --table or TOLLGATE_TABLE; for a server's memory, use its /v1/admin routes");
    }
    tollgate.audit().forCommand(Sink.direct(System.err), Audit.isOn(console.environment()));
    try {
      run(tollgate).forEach(console.text()::println);
      return Main.DONE;
    } catch (Rejection rejection) {
      throw new CommandFailure(rejection.message());
    }
  }

  /** The policy and scope in KEY=VALUE arguments, as an admin route takes them. */
  static ObjectNode request(Map<String, String> values) {
    ObjectNode request = JsonNodeFactory.instance.objectNode();
    ObjectNode scope = request.putObject("scope");
    values.forEach((key, value) -> (key.equals("policy") ? request : scope).put(key, value));
    return request;
  }
}
