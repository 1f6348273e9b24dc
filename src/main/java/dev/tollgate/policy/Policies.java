package dev.tollgate.policy;

import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.event.Rejection;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The policies in force, by name. */
public final class Policies {
  /** The policy of an event that names none. */
  public static final String DEFAULT = "default";

  private static final List<String> EXTENSIONS = List.of(".yaml", ".yml", ".json");

  /** The options of a control whose value may be the name of a file. */
  private static final List<String> FILE_OPTIONS = List.of("schema", "expected", "calibration");

  private final Map<String, Policy> byName = new TreeMap<>();

  private final Function<String, Optional<Policy>> overrides;

  public Policies(List<Policy> policies) {
    this(policies, name -> Optional.empty());
  }

  /** These policies, each giving way to the one that {@code stored} has under its name. */
  public Policies overriddenBy(Function<String, Optional<Policy>> stored) {
    return new Policies(List.copyOf(byName.values()), stored);
  }

  private Policies(List<Policy> policies, Function<String, Optional<Policy>> overrides) {
    this.overrides = overrides;
    for (Policy policy : policies) {
      if (byName.put(policy.name(), policy) != null) {
        throw new ConfigException("Two policies are named \"" + policy.name() + "\".");
      }
    }
  }

  /** Loads a file, which becomes {@code default}, or a folder of files, each under its name. */
  public static Policies load(Path path, PolicyLoader loader) {
    return new Policies(
        files(path).entrySet().stream()
            .map(file -> loader.load(file.getKey(), file.getValue()))
            .toList());
  }

  /** Validates the policies at a path, and writes them in the form that {@link #readFrom} takes. */
  public static void compile(Path path, PolicyLoader loader, DataOutput out) throws IOException {
    Map<String, Path> files = files(path);
    out.writeInt(files.size());
    for (Map.Entry<String, Path> file : files.entrySet()) {
      loader.load(file.getKey(), file.getValue());
      Setting policy = selfContained(file.getValue());
      loader.load(file.getKey(), policy, null);
      out.writeUTF(file.getKey());
      // The builder's own folders have no place in the product.
      policy.writeTo(out, String.valueOf(file.getValue().getFileName()));
    }
  }

  /** A valid policy with the files that it names written into it. */
  private static Setting selfContained(Path file) {
    Setting policy = Setting.read(file);
    Path folder = file.toAbsolutePath().getParent();
    return policy
        .get("controls")
        .map(all -> policy.with("controls", all.withEach(control -> inlined(control, folder))))
        .orElse(policy);
  }

  private static Setting inlined(Setting control, @Nullable Path folder) {
    Setting whole = control;
    for (String key : FILE_OPTIONS) {
      Optional<Setting> value = control.get(key);
      whole = value.isPresent() ? whole.with(key, value.get().inlined(folder)) : whole;
    }
    return whole;
  }

  /** Loads compiled policies, with no YAML parser. */
  public static Policies readFrom(DataInput in, PolicyLoader loader) throws IOException {
    List<Policy> policies = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      policies.add(loader.load(in.readUTF(), Setting.readFrom(in), null));
    }
    return new Policies(policies);
  }

  /** The policy files that a path stands for, by the names that their policies get. */
  public static Map<String, Path> files(Path path) {
    if (!Files.isDirectory(path)) {
      return Map.of(DEFAULT, path);
    }
    Map<String, Path> files = new TreeMap<>();
    try (Stream<Path> listing = Files.list(path)) {
      for (Path file : listing.filter(Policies::isPolicyFile).sorted().toList()) {
        String fileName = String.valueOf(file.getFileName());
        Path other = files.put(fileName.substring(0, fileName.lastIndexOf('.')), file);
        if (other != null) {
          throw new ConfigException(file + ": This policy has the same name as " + other + ".");
        }
      }
    } catch (IOException e) {
      throw new ConfigException(path + ": The folder cannot be read.");
    }
    if (files.isEmpty()) {
      throw new ConfigException(path + ": The folder holds no .yaml, .yml or .json file.");
    }
    return files;
  }

  private static boolean isPolicyFile(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return !name.startsWith(".")
        && !name.endsWith(".schema.json")
        && EXTENSIONS.stream().anyMatch(name::endsWith)
        && !Files.isDirectory(file);
  }

  /** The policy with this name, or a 404 {@link Rejection}. */
  public Policy named(String name) {
    Policy policy = find(name).orElse(null);
    if (policy == null) {
      throw new Rejection(
          404, "unknown_policy", "There is no policy " + Rejection.quote(name) + ".");
    }
    return policy;
  }

  public Optional<Policy> find(String name) {
    return overrides.apply(name).or(() -> Optional.ofNullable(byName.get(name)));
  }

  /** The names of those that have counters. */
  public List<String> keepingState() {
    return byName.values().stream().filter(Policy::keepsState).map(Policy::name).toList();
  }

  public List<String> names() {
    return List.copyOf(byName.keySet());
  }
}
