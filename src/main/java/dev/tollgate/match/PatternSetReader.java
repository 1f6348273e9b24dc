package dev.tollgate.match;

import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads what {@link PatternSetWriter} wrote. */
final class PatternSetReader {
  private static final List<Tag> TAGS = List.of(Tag.values());

  private final List<Object> items = new ArrayList<>();

  private PatternSetReader() {}

  static PatternSet read(DataInputStream in) throws IOException {
    PatternSetReader reader = new PatternSetReader();
    int[] written = array(in);
    for (int at = 0; at < written.length; at += 2 + written[at + 1]) {
      int[] numbers = Arrays.copyOfRange(written, at + 2, at + 2 + written[at + 1]);
      reader.items.add(reader.item(TAGS.get(written[at]), numbers));
    }
    int[] roots = array(in);
    List<PatternSet.Entry> entries = new ArrayList<>();
    for (int at = 0; at < roots.length; at += 4) {
      Node exact = roots[at + 1] < 0 ? null : reader.node(roots[at + 1]);
      Regex regex = new Regex(reader.node(roots[at]), exact, roots[at + 2] == 1);
      Clue clue = roots[at + 3] < 0 ? null : (Clue) reader.items.get(roots[at + 3]);
      entries.add(new PatternSet.Entry(regex, clue));
    }
    return new PatternSet(entries, new WordIndex(array(in), array(in), array(in)));
  }

  private static int[] array(DataInputStream in) throws IOException {
    int[] array = new int[in.readInt()];
    byte[] bytes = new byte[array.length * Integer.BYTES];
    in.readFully(bytes);
    ByteBuffer.wrap(bytes).asIntBuffer().get(array);
    return array;
  }

  private Object item(Tag tag, int[] n) {
    return switch (tag) {
      case SET -> CharSet.ranges(n);
      case LITERAL -> new Node.Literal(new String(n, 0, n.length).toCharArray());
      case RUN -> new Node.Run((CharSet) items.get(n[0]), n[1], n[2], n[3] == 1);
      case SEQUENCE -> new Node.Sequence(fill(new Node[n.length], n));
      case CHOICE -> new Node.Choice(fill(new Node[n.length - 2], n), set(n[0]), set(n[1]));
      case REPEAT -> new Node.Repeat(node(n[3]), n[0], n[1], n[2] == 1);
      case LOOK -> new Node.Look(node(n[2]), n[0] == 1, n[1] == 1);
      case GROUP -> new Node.Group(n[0], node(n[1]));
      case BACK_REFERENCE -> new Node.BackReference(n[0], n[1] == 1);
      case ANCHOR -> List.of(Node.Anchor.values()).get(n[0]);
      case WORDS -> new Clue.Words(n);
      case ANY_OF -> new Clue.AnyOf(fill(new Clue[n.length], n));
      case ALL_OF ->
          new Clue.AllOf(
              (Node.Sequence) node(n[0]),
              Arrays.copyOfRange(n, 1, 1 + n.length / 2),
              fill(new Clue[n.length / 2], n));
    };
  }

  /** Fills an array with the items that the last of the numbers refer to. */
  private <T> T[] fill(T[] parts, int[] numbers) {
    Object[] slots = parts;
    for (int i = 0; i < parts.length; i++) {
      slots[i] = items.get(numbers[numbers.length - parts.length + i]);
    }
    return parts;
  }

  private Node node(int place) {
    return (Node) items.get(place);
  }

  private @Nullable CharSet set(int place) {
    return place < 0 ? null : (CharSet) items.get(place);
  }
}
