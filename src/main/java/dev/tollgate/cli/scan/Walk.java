package dev.tollgate.cli.scan;

import dev.tollgate.event.Limits;
import dev.tollgate.text.Unicode;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

/** Chooses the files to judge, in order of name, and accounts for those it cannot read. */
public final class Walk {
  private static final Set<String> LEFT_OUT = Set.of(".git", "node_modules");
  private static final List<String> MARKDOWN = List.of(".md", ".markdown", ".mdx", ".mdc");

  private final FileJudge judge;
  private final List<Outcome> outcomes = new ArrayList<>();
  private final Set<Path> judged = new HashSet<>();
  private final Set<Entered> entered = new HashSet<>();

  /** A folder first met outside a skill is walked again inside one, where more files count. */
  private record Entered(Path real, boolean inSkill) {}

  private Walk(FileJudge judge) {
    this.judge = judge;
  }

  public static List<Outcome> over(List<Path> paths, FileJudge judge) {
    Walk walk = new Walk(judge);
    paths.forEach(path -> walk.visit(path, true, false));
    return List.copyOf(walk.outcomes);
  }

  private void visit(Path path, boolean named, boolean inSkill) {
    boolean essential = named || MARKDOWN.stream().anyMatch(name(path)::endsWith);
    boolean wanted = essential || inSkill || name(path).endsWith(".json");
    try {
      BasicFileAttributes kind = Files.readAttributes(path, BasicFileAttributes.class);
      if (kind.isDirectory()) {
        if (!named && LEFT_OUT.contains(String.valueOf(path.getFileName()))) {
          outcomes.add(Outcome.skipped(path, "This folder is walked only if it is named."));
        } else {
          folder(path, inSkill);
        }
      } else if (wanted && !kind.isRegularFile()) {
        notText(path, essential, "It is not a regular file.");
      } else if (wanted && !judged.contains(path.toRealPath())) {
        int before = outcomes.size();
        file(path, essential, inSkill);
        if (outcomes.size() > before) {
          judged.add(path.toRealPath());
        }
      }
    } catch (NoSuchFileException e) {
      notText(path, wanted, "There is no such file or folder.");
    } catch (AccessDeniedException e) {
      outcomes.add(Outcome.failed(path, "Permission to read it was denied."));
    } catch (IOException | UncheckedIOException e) {
      outcomes.add(Outcome.failed(path, "It cannot be read: " + e.getMessage()));
    }
  }

  private void folder(Path path, boolean inSkill) throws IOException {
    List<Path> children;
    try (Stream<Path> listing = Files.list(path)) {
      children = listing.sorted().toList();
    }
    boolean skill = inSkill || children.stream().anyMatch(child -> name(child).equals("skill.md"));
    if (entered.add(new Entered(path.toRealPath(), skill))) {
      children.forEach(child -> visit(child, false, skill));
    }
  }

  private void file(Path path, boolean essential, boolean inSkill) throws IOException {
    byte[] bytes;
    try (InputStream in = Files.newInputStream(path)) {
      bytes = in.readNBytes(Limits.MAX_BYTES + 1);
    }
    String text = decode(bytes);
    if (text.indexOf(0) >= 0) {
      notText(path, essential, "It is a binary file.");
    } else if (bytes.length > Limits.MAX_BYTES) {
      boolean matters = essential || inSkill || ToolList.resembles(text);
      notText(path, matters, "It is larger than the limit of 6 MB.");
    } else {
      judge.judge(path, text, essential || inSkill).ifPresent(outcomes::add);
    }
  }

  /** One NUL byte or some padding must not get a skill through as merely skipped. */
  private void notText(Path path, boolean fails, String why) {
    outcomes.add(fails ? Outcome.failed(path, why) : Outcome.skipped(path, why));
  }

  /** Invalid bytes are replaced, as an agent that loads the file would do, and the rest judged. */
  private static String decode(byte[] bytes) {
    return Unicode.withoutMark(new String(bytes, Unicode.marked(bytes)));
  }

  private static String name(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }
}
