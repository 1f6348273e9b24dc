package dev.tollgate.atr;

import dev.tollgate.match.PatternSet;
import dev.tollgate.match.Shortcut;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/** Compiled rules. Their conditions, taken in order, have the patterns of the set in order. */
public final class RuleSet {
  private final List<Rule> rules;
  private final PatternSet patterns;
  private final Set<Shortcut> shortcuts;

  private RuleSet(List<Rule> rules, PatternSet patterns, Set<Shortcut> shortcuts) {
    this.rules = List.copyOf(rules);
    this.patterns = patterns;
    this.shortcuts = shortcuts;
  }

  /**
   * Compiles every rule in these folders. An own rule replaces the pack's rule with its id.
   *
   * @throws dev.tollgate.config.ConfigException for the first bad rule, with its file and line
   */
  public static RuleSet compile(List<Path> packFolders, List<Path> ownFolders) {
    Map<String, RuleFile> files = new TreeMap<>(read(packFolders, false));
    files.putAll(read(ownFolders, true));
    return new RuleSet(
        files.values().stream().map(RuleFile::rule).toList(),
        PatternSet.of(files.values().stream().flatMap(file -> file.patterns().stream()).toList()),
        Shortcut.ALL);
  }

  private static Map<String, RuleFile> read(List<Path> folders, boolean own) {
    Map<String, RuleFile> byId = new HashMap<>();
    for (Path folder : folders) {
      for (Path path : RuleFile.under(folder)) {
        RuleFile file = RuleFile.read(path, own);
        RuleFile earlier = byId.put(file.rule().id(), file);
        if (earlier != null) {
          throw file.source()
              .require("id")
              .error("The id " + file.rule().id() + " is taken by " + earlier.source().file());
        }
      }
    }
    return byId;
  }

  /** Reads what {@link #writeTo} wrote in the same build. */
  public static RuleSet readFrom(InputStream bundle) throws IOException {
    DataInputStream in = new DataInputStream(new BufferedInputStream(bundle, 1 << 16));
    List<Rule> rules = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      rules.add(RuleCodec.read(in));
    }
    return new RuleSet(rules, PatternSet.readFrom(in), Shortcut.ALL);
  }

  public void writeTo(OutputStream bundle) throws IOException {
    DataOutputStream out = new DataOutputStream(new BufferedOutputStream(bundle));
    out.writeInt(rules.size());
    for (Rule rule : rules) {
      RuleCodec.write(rule, out);
    }
    patterns.writeTo(out);
    out.flush();
  }

  public int size() {
    return rules.size();
  }

  /** In the order of their ids. */
  public List<Rule> rules() {
    return rules;
  }

  /** The same rules, matched with only these shortcuts: slower, and with the same findings. */
  public RuleSet withShortcuts(Set<Shortcut> only) {
    return new RuleSet(rules, patterns, Set.copyOf(only));
  }

  public Scanner select(Predicate<Rule> chosen) {
    return new Scanner(rules, patterns, shortcuts, chosen);
  }
}
