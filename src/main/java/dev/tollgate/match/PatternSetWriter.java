package dev.tollgate.match;

import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes a pattern set as arrays of numbers (see {@link Tag}). Equal parts are written once. */
final class PatternSetWriter {
  private final Ints items = new Ints();
  private final Map<IntBuffer, Integer> places = new HashMap<>();

  private PatternSetWriter() {}

  static void write(List<PatternSet.Entry> entries, WordIndex index, DataOutputStream out)
      throws IOException {
    PatternSetWriter writer = new PatternSetWriter();
    Ints roots = new Ints();
    for (PatternSet.Entry entry : entries) {
      Regex regex = entry.regex();
      roots.addAll(
          writer.node(regex.linear),
          regex.exact == null ? -1 : writer.node(regex.exact),
          flag(regex.caseBlind),
          entry.clue() == null ? -1 : writer.clue(entry.clue()));
    }
    for (int[] array :
        List.of(
            writer.items.toArray(), roots.toArray(), index.states, index.alphabet, index.words)) {
      ByteBuffer bytes = ByteBuffer.allocate(array.length * Integer.BYTES);
      bytes.asIntBuffer().put(array);
      out.writeInt(array.length);
      out.write(bytes.array());
    }
  }

  private int node(Node node) {
    Ints numbers = new Ints();
    Tag tag;
    if (node instanceof Node.Literal literal) {
      return item(Tag.LITERAL, String.valueOf(literal.units()).chars().toArray());
    } else if (node instanceof Node.Run run) {
      return item(Tag.RUN, set(run.set()), run.min(), run.max(), flag(run.greedy()));
    } else if (node instanceof Node.Anchor anchor) {
      return item(Tag.ANCHOR, List.of(Node.Anchor.values()).indexOf(anchor));
    } else if (node instanceof Node.BackReference reference) {
      return item(Tag.BACK_REFERENCE, reference.group(), reference.folded() ? 1 : 0);
    } else if (node instanceof Node.Choice choice) {
      tag = Tag.CHOICE;
      numbers.add(set(choice.first()), set(choice.last()));
    } else if (node instanceof Node.Repeat repeat) {
      tag = Tag.REPEAT;
      numbers.addAll(repeat.min(), repeat.max(), flag(repeat.greedy()));
    } else if (node instanceof Node.Look look) {
      tag = Tag.LOOK;
      numbers.add(flag(look.behind()), flag(look.negated()));
    } else if (node instanceof Node.Group group) {
      tag = Tag.GROUP;
      numbers.add(group.number());
    } else {
      tag = Tag.SEQUENCE;
    }
    Node.children(node).forEach(child -> numbers.add(node(child)));
    return item(tag, numbers.toArray());
  }

  private int clue(Clue clue) {
    Ints numbers = new Ints();
    if (clue instanceof Clue.AllOf all) {
      numbers.add(node(all.sequence()));
      numbers.addAll(all.places());
      List.of(all.clues()).forEach(part -> numbers.add(clue(part)));
      return item(Tag.ALL_OF, numbers.toArray());
    } else if (clue instanceof Clue.AnyOf any) {
      List.of(any.branches()).forEach(part -> numbers.add(clue(part)));
      return item(Tag.ANY_OF, numbers.toArray());
    }
    return item(Tag.WORDS, ((Clue.Words) clue).ids());
  }

  private int set(@Nullable CharSet set) {
    return set == null ? -1 : item(Tag.SET, set.bounds());
  }

  @SuppressWarnings("EnumOrdinal") // Read back by the same build.
  private int item(Tag tag, int... numbers) {
    Ints item = new Ints();
    item.add(tag.ordinal(), numbers.length);
    item.addAll(numbers);
    int next = places.size();
    Integer earlier = places.putIfAbsent(IntBuffer.wrap(item.toArray()), next);
    if (earlier != null) {
      return earlier;
    }
    items.addAll(item.toArray());
    return next;
  }

  private static int flag(boolean value) {
    return value ? 1 : 0;
  }
}
