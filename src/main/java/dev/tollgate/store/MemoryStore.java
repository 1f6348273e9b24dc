package dev.tollgate.store;

import dev.tollgate.work.CheckFailure;
import dev.tollgate.work.Deadline;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;

/** Items in this process. When it is full of live items it refuses new ones, and forgets none. */
public final class MemoryStore implements Store {
  private static final int BYTES_PER_ITEM = 700;
  private static final int FIRST_SWEEP = 50_000;
  private static final long MILLIS_BETWEEN_FULL_SWEEPS = 1_000;

  private record Stored(Item item, long expires) {}

  private static final Stored NOTHING = new Stored(Item.ABSENT, Update.NEVER);

  /** Most partitions hold one item, which needs no tree of its own. */
  private final Map<String, Stored> singles = new HashMap<>();

  private final Map<String, NavigableMap<String, Stored>> partitions = new HashMap<>();
  private final int capacity;
  private int size;
  private int nextSweep = FIRST_SWEEP;
  private long sweptWhenFull = -MILLIS_BETWEEN_FULL_SWEEPS;

  public MemoryStore(int capacity) {
    this.capacity = capacity;
  }

  /** A store that fills at most about a third of the heap. */
  public static MemoryStore sizedToHeap() {
    long items = Runtime.getRuntime().maxMemory() / 3 / BYTES_PER_ITEM;
    return new MemoryStore((int) Math.min(items, Integer.MAX_VALUE / 2));
  }

  @Override
  public synchronized Item read(Key key, Deadline deadline) {
    return find(key).item();
  }

  private Stored find(Key key) {
    if (key.isSingle()) {
      return singles.getOrDefault(key.partition(), NOTHING);
    }
    NavigableMap<String, Stored> partition = partitions.get(key.partition());
    return partition == null ? NOTHING : partition.getOrDefault(key.sort(), NOTHING);
  }

  @Override
  public synchronized Written write(Key key, Update update, Item seen, Deadline deadline) {
    Stored before = find(key);
    if (!Update.allows(update.guards(), before.item())) {
      return new Written(false, before.item());
    }
    if (!before.item().exists()) {
      makeRoom(update.now());
      size++;
    }
    Item after = changed(before.item(), update.changes());
    long expires = update.expires() == Update.AS_BEFORE ? before.expires() : update.expires();
    Stored stored = new Stored(after, expires);
    if (key.isSingle()) {
      singles.put(key.partition(), stored);
    } else {
      partitions.computeIfAbsent(key.partition(), name -> new TreeMap<>()).put(key.sort(), stored);
    }
    return new Written(true, after);
  }

  private static Item changed(Item item, List<Change> changes) {
    Map<String, Object> attributes = new HashMap<>(item.attributes());
    for (Change change : changes) {
      if (change instanceof Change.Add add) {
        attributes.put(add.name(), item.number(add.name()).add(add.amount()));
      } else if (change instanceof Change.SetNumber set) {
        attributes.put(set.name(), set.value());
      } else if (change instanceof Change.SetText set) {
        attributes.put(set.name(), set.value());
      } else {
        attributes.remove(change.name());
      }
    }
    // Holds and their index entries are many and tiny, and a copy that small has no table.
    return new Item(
        attributes.size() <= 1 ? Map.copyOf(attributes) : attributes, item.writes() + 1);
  }

  /** Sweeps each time the store has doubled, which costs a constant for each item added. */
  private void makeRoom(long now) {
    if (size >= nextSweep) {
      dropExpiredBy(now - Update.KEPT_MILLIS);
      nextSweep = Math.max(FIRST_SWEEP, 2 * size);
    }
    if (size >= capacity && Math.abs(now - sweptWhenFull) >= MILLIS_BETWEEN_FULL_SWEEPS) {
      dropExpiredBy(now);
      sweptWhenFull = now;
    }
    if (size >= capacity) {
      throw new CheckFailure(
          "The counters in memory are full ("
              + capacity
              + " live items). Use a table or more heap.");
    }
  }

  private void dropExpiredBy(long time) {
    singles.values().removeIf(stored -> stored.expires() <= time);
    size = singles.size();
    for (NavigableMap<String, Stored> partition : partitions.values()) {
      partition.values().removeIf(stored -> stored.expires() <= time);
      size += partition.size();
    }
    partitions.values().removeIf(Map::isEmpty);
  }

  @Override
  public synchronized void delete(Key key, List<Guard> guards, Deadline deadline) {
    Item item = find(key).item();
    if (item.exists() && Update.allows(guards, item)) {
      size--;
      if (key.isSingle()) {
        singles.remove(key.partition());
        return;
      }
      partitions.computeIfPresent(
          key.partition(),
          (name, partition) -> {
            partition.remove(key.sort());
            return partition.isEmpty() ? null : partition;
          });
    }
  }

  @Override
  public synchronized List<Row> query(
      String partition, String sortBelow, int limit, Deadline deadline) {
    NavigableMap<String, Stored> items = partitions.get(partition);
    if (items == null || items.firstKey().compareTo(sortBelow) >= 0) {
      return List.of();
    }
    return items.headMap(sortBelow).entrySet().stream()
        .limit(limit)
        .map(entry -> new Row(new Key(partition, entry.getKey()), entry.getValue().item()))
        .toList();
  }

  /** Under one lock, so that two events cannot each take the last of what the other needs. */
  @Override
  public synchronized <T> List<T> together(List<Supplier<T>> calls) {
    List<T> results = new ArrayList<>(calls.size());
    for (Supplier<T> call : calls) {
      results.add(call.get());
    }
    return results;
  }

  @Override
  public boolean isLocal() {
    return true;
  }
}
