package dev.tollgate;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** The built jar, copied out of the checkout and run there as a process. */
public record Jar(Path folder, Map<String, String> environment) {
  public record Result(int status, String out, String err) {}

  public static Jar copyTo(Path folder) throws IOException {
    Path built = Path.of(System.getProperty("tollgate.jar", "target/tollgate.jar"));
    Files.copy(built, folder.resolve("tollgate.jar"));
    return new Jar(folder, Map.of());
  }

  /** The same jar, run with these variables as well. */
  public Jar with(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(environment);
    all.putAll(variables);
    return new Jar(folder, all);
  }

  /** A process that has none of the developer's own Tollgate or AWS settings. */
  public ProcessBuilder command(String... arguments) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-jar", "tollgate.jar"));
    command.addAll(List.of(arguments));
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder
        .environment()
        .keySet()
        .removeIf(name -> name.matches("TOLLGATE_.*|AWS_.*|JAVA_TOOL_OPTIONS"));
    builder.environment().putAll(environment);
    return builder;
  }

  /** Runs a command to its end. */
  public Result run(String stdin, String... arguments) throws IOException, InterruptedException {
    Path in = Files.writeString(Files.createTempFile(folder, "in", ".txt"), stdin);
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    Process process =
        command(arguments)
            .redirectInput(in.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start();
    try {
      assertTrue(process.waitFor(2, TimeUnit.MINUTES), "the command did not end");
      return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    } finally {
      process.destroyForcibly();
    }
  }
}
