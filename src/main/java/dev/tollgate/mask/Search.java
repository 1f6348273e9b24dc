package dev.tollgate.mask;

import com.fasterxml.jackson.databind.JsonNode;
import dev.tollgate.event.ObjectKey;
import dev.tollgate.event.Part;
import dev.tollgate.event.Text;
import dev.tollgate.sensitive.Hit;
import dev.tollgate.text.Views;
import dev.tollgate.work.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a finder over every string, key and number of a part. */
public final class Search {
  private static final int MAX_JSON_IN_JSON = 4;
  private static final int WORK_BETWEEN_CHECKS = 100_000;

  /** A hit, and whether a mask may take its place. */
  private record Found(Hit hit, boolean replaceable) {}

  private final Finder finder;
  private final Deadline deadline;
  private final List<Sighting> sightings = new ArrayList<>(0);

  /** The keys above the present value; a pointer is only built when something is found. */
  private final Deque<String> path = new ArrayDeque<>(4);

  private String root = "";
  private long work;

  private Search(Finder finder, Deadline deadline) {
    this.finder = finder;
    this.deadline = deadline;
  }

  /** In the order of the texts, and within each in the order of their places. */
  public static List<Sighting> in(Part part, Finder finder, Deadline deadline) {
    Search search = new Search(finder, deadline);
    Text toolName = part.toolName();
    if (toolName != null) {
      search.root = toolName.pointer();
      search.text(toolName.value(), "", null);
    }
    List<Text> texts = part.texts();
    // One string can be both a part's content and one of its fields.
    Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>(2));
    for (Text text : texts) {
      if (texts.size() == 1 || seen.add(text.source())) {
        search.root = text.pointer();
        search.walk(text.source(), text.pointer().substring(text.pointer().lastIndexOf('/') + 1));
      }
    }
    if (part.place() == Part.Place.OWN) {
      for (Text field : part.fields().values()) {
        int slash = field.pointer().lastIndexOf('/');
        search.root = field.pointer().substring(0, slash);
        search.text(field.pointer().substring(slash + 1), "", null);
      }
    }
    return search.sightings;
  }

  private void walk(JsonNode node, String name) {
    if (node.isTextual() || node.isNumber()) {
      text(node.asText(), name, node.isTextual() && !(node instanceof ObjectKey) ? node : null);
    } else if (node.isArray()) {
      for (int i = 0; i < node.size(); i++) {
        member(Integer.toString(i), node.get(i), name);
      }
    } else {
      for (Map.Entry<String, JsonNode> entry : node.properties()) {
        text(entry.getKey(), "", null);
        member(entry.getKey(), entry.getValue(), entry.getKey());
      }
    }
  }

  private void member(String key, JsonNode value, String name) {
    path.addLast(key);
    walk(value, name);
    path.removeLast();
  }

  private void text(String text, String name, @Nullable JsonNode node) {
    List<Found> found = find(text, name, 0);
    String pointer = found.isEmpty() ? "" : pointer();
    List<Hit> hits = new ArrayList<>(found.size());
    for (Found each : found) {
      sightings.add(
          new Sighting(pointer, text, each.hit(), each.replaceable() ? node : null, null));
      hits.add(each.hit());
    }
    Views.forEach(
        Hits.blanked(text, hits),
        false,
        view -> {
          if (!view.via().replace("+json", "").equals("json")) {
            for (Hit hit : Hits.find(view.text(), "", finder)) {
              boolean misread =
                  view.via().endsWith("percent")
                      && hit.kind().name().equals("email")
                      && isBeforeHost(view.text(), hit);
              if (hit.end() > view.from() && hit.start() < view.to() && !misread) {
                sightings.add(new Sighting(pointer(), view.text(), hit, null, view.via()));
              }
            }
          }
        });
  }

  /** A URL's password with a %40 in it looks like an address once it is decoded. */
  private static boolean isBeforeHost(String decoded, Hit hit) {
    int word = hit.start();
    while (word > 0 && hit.start() - word < 256 && "/ ?&=".indexOf(decoded.charAt(word - 1)) < 0) {
      word--;
    }
    return decoded.startsWith("://", word - 3) && word < hit.start();
  }

  private List<Found> find(String text, String name, int depth) {
    work += text.length() + 100L;
    if (work > WORK_BETWEEN_CHECKS) {
      work = 0;
      deadline.check();
    }
    List<Found> found = new ArrayList<>(0);
    List<EmbeddedJson.Token> tokens =
        depth < MAX_JSON_IN_JSON ? EmbeddedJson.tokens(text) : List.of();
    if (tokens.isEmpty()) {
      Hits.find(text, name, finder).forEach(hit -> found.add(new Found(hit, true)));
    }
    for (EmbeddedJson.Token token : tokens) {
      List<Found> inner = find(token.value(), token.name(), depth + 1);
      if (!inner.isEmpty()) {
        List<Hit> placed = token.place(inner.stream().map(Found::hit).toList(), text);
        for (int i = 0; i < placed.size(); i++) {
          found.add(new Found(placed.get(i), token.quoted() && inner.get(i).replaceable()));
        }
      }
    }
    return found;
  }

  private String pointer() {
    String pointer = root;
    for (String key : path) {
      pointer = Text.child(pointer, key);
    }
    return pointer;
  }
}
