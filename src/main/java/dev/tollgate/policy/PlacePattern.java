package dev.tollgate.policy;

import dev.tollgate.config.Setting;
import dev.tollgate.target.FilePaths;
import dev.tollgate.target.Hosts;
import dev.tollgate.work.CheckFailure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A glob for a host, URL or path, normalised as their values are and matched name by name. */
final class PlacePattern {
  private static final Pattern WILDCARD = Pattern.compile("[*?{]|\\[[^:]*]");

  private record Name(Glob glob, boolean descends, boolean literal) {}

  private final List<Name> names = new ArrayList<>();
  private final boolean startsWithHost;
  private final boolean usesScope;

  private PlacePattern(String glob, boolean startsWithHost, Setting at, Attributes attributes) {
    this.startsWithHost = startsWithHost;
    this.usesScope = glob.contains("{");
    for (String name : glob.split("/", -1)) {
      int stars = name.indexOf("**");
      if (stars < 0 || name.equals("**")) {
        add(name, at, attributes);
      } else if (stars == 0) {
        add("**", at, attributes);
        add(name.substring(1), at, attributes);
      } else if (stars == name.length() - 2) {
        add(name.substring(0, stars + 1), at, attributes);
        add("**", at, attributes);
      } else {
        throw at.error("** cannot stand in the middle of a name. Write it as a/**/b.");
      }
    }
  }

  private void add(String name, Setting at, Attributes attributes) {
    names.add(
        new Name(
            new Glob(name, at, attributes), name.equals("**"), !WILDCARD.matcher(name).find()));
  }

  /** One pattern for each reading of what was written. */
  static List<PlacePattern> of(String attribute, Setting written, Attributes attributes) {
    String glob = written.text().replace('\\', '/');
    if (attribute.equals("path")) {
      String path = FilePaths.resolve(glob.replaceFirst("(?i)^file://", ""));
      return List.of(new PlacePattern(path, false, written, attributes));
    }
    String[] parts = glob.replaceFirst("^[A-Za-z*+]+://", "").split("/", 2);
    String rest = parts.length == 1 ? "" : parts[1];
    boolean url = attribute.equals("url");
    if (!url && !rest.isEmpty()) {
      throw written.error(
          "A destination is a host alone. Use \"url\" for a path, and 10.* for a range.");
    }
    String path =
        url && !glob.equals("**") ? FilePaths.resolve("/" + FilePaths.unescape(rest)) : "";
    List<String> hosts;
    try {
      hosts = hosts(parts[0]);
    } catch (CheckFailure unreadable) {
      throw written.error(String.valueOf(unreadable.getMessage()));
    }
    if (hosts.isEmpty()) {
      throw written.error("The pattern \"" + written.text() + "\" names no host.");
    }
    return hosts.stream()
        .map(host -> new PlacePattern(host + path, true, written, attributes))
        .toList();
  }

  private static List<String> hosts(String glob) {
    if (!WILDCARD.matcher(glob).find()) {
      return Hosts.of(glob);
    }
    List<List<String>> labels =
        Arrays.stream(glob.replaceFirst("^([^:]*):\\d+$", "$1").split("\\."))
            .map(label -> WILDCARD.matcher(label).find() ? List.of(label) : Hosts.names(label))
            .toList();
    return IntStream.range(0, labels.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(
            client ->
                labels.stream()
                    .map(readings -> readings.get(readings.size() == 1 ? 0 : client))
                    .collect(Collectors.joining(".")))
        .distinct()
        .toList();
  }

  /** Without {@code doubtMatches}, no wildcard stands for a {@code ..} that leads out. */
  boolean matches(String value, Map<String, String> scope, boolean doubtMatches) {
    Map<String, String> usable = usesScope ? singleNames(scope) : scope;
    int next = 0;
    int at = 0;
    int afterStars = -1;
    int starsEnd = 0;
    while (at <= value.length()) {
      if (next < names.size() && names.get(next).descends()) {
        afterStars = ++next;
        starsEnd = at;
        continue;
      }
      String name = nameAt(value, at);
      if (next < names.size() && fits(names.get(next), name, at == 0, usable, doubtMatches)) {
        next++;
        at += name.length() + 1;
        continue;
      }
      String skipped = nameAt(value, starsEnd);
      if (afterStars < 0 || (!doubtMatches && skipped.equals(".."))) {
        return false;
      }
      starsEnd += skipped.length() + 1;
      at = starsEnd;
      next = afterStars;
    }
    while (next < names.size() && names.get(next).descends()) {
      next++;
    }
    return next == names.size();
  }

  private boolean fits(
      Name pattern, String name, boolean first, Map<String, String> scope, boolean doubtMatches) {
    boolean leadsOut = name.equals("..") || (first && name.isEmpty());
    return (pattern.literal() || doubtMatches || !leadsOut)
        && pattern.glob().matches(name, scope, first && startsWithHost, doubtMatches);
  }

  private static String nameAt(String value, int at) {
    int end = value.indexOf('/', at);
    return value.substring(at, end < 0 ? value.length() : end);
  }

  /** A scope value that is not the name of one folder counts as missing. */
  private static Map<String, String> singleNames(Map<String, String> scope) {
    Map<String, String> usable = new HashMap<>(scope);
    usable
        .values()
        .removeIf(
            v ->
                v.isEmpty()
                    || v.equals(".")
                    || v.equals("..")
                    || v.contains("/")
                    || v.contains("\\"));
    return usable;
  }
}
