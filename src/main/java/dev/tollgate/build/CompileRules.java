package dev.tollgate.build;

import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.tollgate.app.Resources;
import dev.tollgate.atr.Calibration;
import dev.tollgate.atr.RuleCase;
import dev.tollgate.atr.RuleFile;
import dev.tollgate.atr.RuleSet;
import dev.tollgate.checks.Checks;
import dev.tollgate.config.ConfigException;
import dev.tollgate.policy.Policies;
import dev.tollgate.policy.PolicyLoader;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Compiles the threat rules and built-in policies into resources.
 *
 * @param rules the project's rules folder
 * @param classes the compiled classes, beside which the resources go
 */
public record CompileRules(Path rules, Path classes) {
  private static final String PACK = "node_modules/agent-threat-rules";
  private static final String LICENCE = "META-INF/licenses/agent-threat-rules/LICENSE";

  /** The packages whose code decides what a compiled rule is. */
  private static final List<String> RULE_COMPILER =
      List.of("match", "config", "text", "event", "decision", "atr", "build");

  public static void main(String[] arguments) throws IOException {
    try {
      new CompilePrices(Path.of(arguments[0]), Path.of(arguments[1])).run();
      new CompileRules(Path.of(arguments[0]), Path.of(arguments[1])).run();
    } catch (ConfigException e) {
      System.err.println(e.getMessage());
      System.exit(2);
    }
  }

  void run() throws IOException {
    Path code = classes.resolve("dev/tollgate");
    List<Path> pack = List.of(rules.resolve(PACK).resolve("rules"));
    List<Path> own = RuleFile.under(rules).isEmpty() ? List.of() : List.of(rules);
    List<Path> sources = new ArrayList<>(pack);
    // With each rule's folder, for the cases that lie beside it.
    for (Path file : RuleFile.under(rules)) {
      try (Stream<Path> beside = Files.list(file.resolveSibling("."))) {
        beside.filter(Files::isRegularFile).sorted().forEach(sources::add);
      }
    }
    RULE_COMPILER.forEach(name -> sources.add(code.resolve(name)));
    Path compiled = output(Resources.RULES);
    Stamp.of(classes.resolveSibling("rules.stamp"), sources)
        .refresh(compiled, () -> compileRules(RuleFile.overlaid(pack, own)));

    Path policies = rules.resolve("policies");
    Stamp.of(classes.resolveSibling("policies.stamp"), List.of(policies, compiled, code))
        .refresh(output(Resources.POLICIES), () -> compilePolicies(policies, compiled));

    Files.copy(rules.resolve(PACK).resolve("LICENSE"), output(LICENCE), REPLACE_EXISTING);
  }

  private byte[] compileRules(List<RuleFile> files) throws IOException {
    files.stream()
        .filter(file -> file.rule().own())
        .flatMap(file -> file.warnings().stream())
        .forEach(System.out::println);
    Files.write(
        output(Resources.CASES),
        files.stream().flatMap(file -> RuleCase.of(file).stream()).map(RuleCase::toLine).toList());
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    RuleSet.of(files).writeTo(bytes);
    return bytes.toByteArray();
  }

  private static byte[] compilePolicies(Path folder, Path compiledRules) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (InputStream in = new BufferedInputStream(Files.newInputStream(compiledRules))) {
      PolicyLoader loader = new PolicyLoader(Checks.all(RuleSet.readFrom(in), new Calibration()));
      Policies.compile(folder, loader, new DataOutputStream(bytes));
    }
    return bytes.toByteArray();
  }

  private Path output(String resource) throws IOException {
    Path file = classes.resolve(resource);
    Files.createDirectories(file.getParent());
    return file;
  }
}
