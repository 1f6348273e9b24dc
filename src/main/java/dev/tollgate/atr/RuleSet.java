package dev.tollgate.atr;

import dev.tollgate.config.Checksummed;
import dev.tollgate.match.PatternSet;
import dev.tollgate.match.Shortcut;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compiled rules. Their conditions, taken in order, have the patterns of the set in order. */
public final class RuleSet {
  private final List<Rule> rules;
  private final PatternSet patterns;
  private final Set<Shortcut> shortcuts;

  /** Rules loaded at run time. They keep patterns of their own, so nothing is compiled again. */
  private final @Nullable RuleSet further;

  private RuleSet(
      List<Rule> rules, PatternSet patterns, Set<Shortcut> shortcuts, @Nullable RuleSet further) {
    this.rules = List.copyOf(rules);
    this.patterns = patterns;
    this.shortcuts = shortcuts;
    this.further = further;
  }

  /**
   * Compiles every rule in these folders. An own rule replaces the pack's rule with its id.
   *
   * @throws dev.tollgate.config.ConfigException for the first bad rule, with its file and line
   */
  public static RuleSet compile(List<Path> packFolders, List<Path> ownFolders) {
    return of(RuleFile.overlaid(packFolders, ownFolders));
  }

  public static RuleSet of(List<RuleFile> files) {
    return new RuleSet(
        files.stream().map(RuleFile::rule).toList(),
        PatternSet.of(files.stream().flatMap(file -> file.patterns().stream()).toList()),
        Shortcut.ALL,
        null);
  }

  /** These rules and those, which replace any with the same id. */
  public RuleSet with(RuleSet more) {
    return new RuleSet(rules, patterns, shortcuts, more);
  }

  /** Reads what {@link #writeTo} wrote in the same build. */
  public static RuleSet readFrom(InputStream bundle) throws IOException {
    DataInputStream in = Checksummed.read(new DataInputStream(bundle), "The rule bundle");
    List<Rule> rules = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      rules.add(RuleCodec.read(in));
    }
    return new RuleSet(rules, PatternSet.readFrom(in), Shortcut.ALL, null);
  }

  public void writeTo(OutputStream bundle) throws IOException {
    Checksummed.write(new DataOutputStream(bundle), this::writeContent);
  }

  private void writeContent(DataOutputStream out) throws IOException {
    out.writeInt(rules.size());
    for (Rule rule : rules) {
      RuleCodec.write(rule, out);
    }
    patterns.writeTo(out);
  }

  public int size() {
    return rules().size();
  }

  public List<Rule> rules() {
    return further == null
        ? rules
        : Stream.concat(rules.stream().filter(isKept()), further.rules.stream()).toList();
  }

  private Predicate<Rule> isKept() {
    List<Rule> replacing = further == null ? List.of() : further.rules;
    Set<String> replaced = replacing.stream().map(Rule::id).collect(Collectors.toSet());
    return rule -> !replaced.contains(rule.id());
  }

  /** The same rules, matched with only these shortcuts: slower, and with the same findings. */
  public RuleSet withShortcuts(Set<Shortcut> only) {
    return new RuleSet(rules, patterns, Set.copyOf(only), further);
  }

  public Scanner select(Predicate<Rule> chosen) {
    return new Scanner(
        rules,
        patterns,
        shortcuts,
        chosen.and(isKept()),
        Rule::runsOn,
        further == null ? null : further.select(chosen));
  }

  /** For a rule's own cases, which choose their type of event themselves. */
  Scanner selectOnEveryType(Rule only) {
    return new Scanner(
        rules,
        patterns,
        shortcuts,
        rule -> rule.id().equals(only.id()),
        (rule, type) -> true,
        null);
  }
}
