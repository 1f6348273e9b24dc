package dev.tollgate.cli;

import dev.tollgate.api.Errors;
import dev.tollgate.event.Json;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Caller;
import dev.tollgate.gate.Gate;
import dev.tollgate.integration.ClaudeCode;
import dev.tollgate.integration.Question;
import dev.tollgate.integration.Reply;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "hook",
    description = "Act as another tool's command hook.",
    synopsisSubcommandLabel = "COMMAND")
final class HookCommand {
  private HookCommand() {}

  static CommandLine create(Console console) {
    return new CommandLine(new HookCommand()).addSubcommand(new ForClaudeCode(console));
  }

  /** Every failure exits 2, the one status that Claude Code takes as a refusal. */
  @Command(name = "claude-code", description = "Judge the Claude Code hook input on stdin.")
  static final class ForClaudeCode implements Callable<Integer> {
    private final Console console;

    @Option(
        names = "--scope",
        paramLabel = "KEY=VALUE",
        description = "Who is acting, as in team=a. May be repeated.")
    Map<String, String> scope = new LinkedHashMap<>();

    @Mixin SettingsOptions settings = new SettingsOptions();

    ForClaudeCode(Console console) {
      this.console = console;
    }

    @Override
    public Integer call() {
      Gate gate = settings.start(console).requiringTable("in a hook").gate();
      try {
        byte[] input = console.in().readNBytes(Limits.MAX_BYTES + 1);
        if (input.length > Limits.MAX_BYTES) {
          throw Errors.bodyTooLarge();
        }
        Question question = new Question(Json.parse(input), Map.of(), gate, Caller.trusted());
        Reply reply = new ClaudeCode(scope).answer(question);
        console.out().write(Json.bytes(out -> Json.write(reply.body(), out)));
        console.out().write('\n');
        console.out().flush();
        return Main.DONE;
      } catch (Rejection rejection) {
        throw new CommandFailure(rejection.message());
      } catch (IOException e) {
        throw new CommandFailure("the hook could not read or answer: " + e.getMessage());
      }
    }
  }
}
