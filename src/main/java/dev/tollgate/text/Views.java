package dev.tollgate.text;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** Finds what is encoded in a text, and what is encoded in that, to a bounded depth. */
public final class Views {
  public static final int MAX_DEPTH = 3;

  /** Bounds the memory spent on noticing repeats; past it, a repeat is simply checked again. */
  private static final int MAX_REMEMBERED = 10_000;

  private final Consumer<View> reader;
  private final Set<String> seen = new HashSet<>();

  private Views(Consumer<View> reader) {
    this.reader = reader;
  }

  /**
   * Hands each view to the reader.
   *
   * @param everyString whether to take each string of JSON by itself even if it has no escape, as
   *     the tool that receives these arguments will
   */
  public static void forEach(String text, boolean everyString, Consumer<View> reader) {
    new Views(reader).decode(text, everyString, "", 1);
  }

  private void decode(String text, boolean everyString, String outer, int depth) {
    Consumer<View> found = view -> follow(view, outer, depth);
    // Before JSON, so that what needs no unescaping is named by its own encoding alone.
    Base64Runs.decode(text, found);
    PercentEscapes.decode(text, found);
    TagCharacters.decode(text, found);
    JsonStrings.decode(text, everyString, found);
  }

  private void follow(View view, String outer, int depth) {
    if (seen.size() < MAX_REMEMBERED ? !seen.add(view.text()) : seen.contains(view.text())) {
      return;
    }
    String via = outer.isEmpty() ? view.via() : outer + "+" + view.via();
    reader.accept(new View(via, view.text(), view.from(), view.to()));
    if (depth < MAX_DEPTH) {
      decode(view.text(), false, via, depth + 1);
    }
  }
}
