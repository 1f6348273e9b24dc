package dev.tollgate.mask;

import dev.tollgate.event.Part;
import dev.tollgate.sensitive.Hit;
import dev.tollgate.text.Excerpts;
import dev.tollgate.work.Deadline;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What each finder finds in one event, worked out once. It also keeps those values out of text. */
public final class Sightings {
  private static final int LEAST_CONTEXT = 256;
  private static final Finder ANY = Finder.SECRETS.and(Finder.PERSONAL_DATA);

  private final List<Part> parts;
  private final Deadline deadline;
  private final IdentityHashMap<Finder, IdentityHashMap<Part, List<Sighting>>> known =
      new IdentityHashMap<>(2);
  private @Nullable KnownValues sensitive;

  public Sightings(List<Part> parts, Deadline deadline) {
    this.parts = parts;
    this.deadline = deadline;
  }

  public List<Sighting> in(Part part, Finder finder) {
    IdentityHashMap<Part, List<Sighting>> all = known.get(finder);
    if (all == null) {
      all = everyOccurrence(finder);
      known.put(finder, all);
    }
    return all.getOrDefault(part, List.of());
  }

  /** A password is known only where it is named, but must be masked wherever it stands. */
  private IdentityHashMap<Part, List<Sighting>> everyOccurrence(Finder finder) {
    IdentityHashMap<Part, List<Sighting>> found = search(finder);
    if (found.isEmpty()) {
      return found;
    }
    KnownValues named = new KnownValues();
    for (Part part : parts) {
      for (Sighting sighting : found.getOrDefault(part, List.of())) {
        if (sighting.hit().kind().byContext() && isDistinctive(sighting.value())) {
          named.add(sighting.value(), sighting.hit().kind());
        }
      }
    }
    return named.longest() == 0 ? found : search(finder.and(named));
  }

  /** A password such as "postgres" is also an ordinary word, which elsewhere gives nothing away. */
  private static boolean isDistinctive(String value) {
    return value.length() >= 12
        || (value.length() >= 6 && !value.chars().allMatch(Character::isLetter));
  }

  private IdentityHashMap<Part, List<Sighting>> search(Finder finder) {
    IdentityHashMap<Part, List<Sighting>> found = new IdentityHashMap<>(2);
    for (Part part : parts) {
      List<Sighting> sightings = Search.in(part, finder, deadline);
      if (!sightings.isEmpty()) {
        found.put(part, sightings);
      }
    }
    return found;
  }

  /** The excerpt of a match, with a mask for any secret or personal value that it even touches. */
  public String excerpt(String text, int start, int end) {
    Excerpts.Cut cut = Excerpts.cut(text, start, end);
    KnownValues values = sensitive();
    // Escapes can make a value longer here than where it was found.
    int context = LEAST_CONTEXT + 2 * values.longest();
    int from = Math.max(0, cut.start() - context);
    String window = text.substring(from, Math.min(text.length(), cut.end() + context));
    deadline.check();
    List<Hit> hits = Hits.find(window, "", ANY.and(values));
    return Hits.masked(window, cut.start() - from, cut.end() - from, hits) + cut.ellipsis();
  }

  /** A pointer, whose keys are the caller's text too. */
  public static String safe(String pointer) {
    List<Hit> hits = new ArrayList<>(0);
    for (int start = 1; start < pointer.length(); ) {
      int slash = pointer.indexOf('/', start);
      int end = slash < 0 ? pointer.length() : slash;
      ANY.find(pointer.substring(start, end), "", shifted(start, hits));
      start = end + 1;
    }
    return hits.isEmpty() ? pointer : Hits.masked(pointer, 0, pointer.length(), Hits.merged(hits));
  }

  private static Consumer<Hit> shifted(int by, List<Hit> hits) {
    return hit -> hits.add(new Hit(hit.kind(), hit.start() + by, hit.end() + by));
  }

  private KnownValues sensitive() {
    if (sensitive == null) {
      KnownValues values = new KnownValues();
      for (Finder finder : List.of(Finder.SECRETS, Finder.PERSONAL_DATA)) {
        for (Part part : parts) {
          in(part, finder).forEach(sighting -> values.add(sighting.value(), sighting.hit().kind()));
        }
      }
      sensitive = values;
    }
    return sensitive;
  }
}
