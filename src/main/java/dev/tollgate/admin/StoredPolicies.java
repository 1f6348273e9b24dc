package dev.tollgate.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tollgate.config.ConfigException;
import dev.tollgate.config.Setting;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.ledger.Digests;
import dev.tollgate.policy.Policy;
import dev.tollgate.policy.PolicyLoader;
import dev.tollgate.store.Item;
import dev.tollgate.store.Store;
import dev.tollgate.text.Sha256;
import dev.tollgate.work.Deadline;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Policies in the store. One query every few seconds keeps this instance's copy of them fresh. */
public final class StoredPolicies {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");
  private static final int MOST_BYTES = 256 * 1024;

  /** From this age one request refreshes the copy; from the next, the others wait for it. */
  private static final long DUE_MILLIS = 3_000;

  private static final long STALE_MILLIS = 5_000;

  /** The policy is the last under this name that loaded here, if any did. */
  private record Loaded(String text, @Nullable Policy policy) {}

  private record Copy(Map<String, Loaded> byName, long readAt) {
    boolean isYounger(long millis, long now) {
      return now >= readAt && now - readAt < millis;
    }
  }

  private final Shelf shelf;
  private final Clock clock;
  private final PolicyLoader loader;
  private final Changes changes;
  private final ReentrantLock refreshing = new ReentrantLock();
  private volatile @Nullable Copy copy;

  public StoredPolicies(Store store, Clock clock, PolicyLoader loader, Changes changes) {
    this.shelf = new Shelf(store, clock, "policies");
    this.clock = clock;
    this.loader = loader;
    this.changes = changes;
  }

  /** A 503 until the store has answered once: a stored policy may be stricter than the file's. */
  public Optional<Policy> find(String name) {
    Loaded loaded = current().byName().get(name);
    if (loaded != null && loaded.policy() == null) {
      throw new Rejection(
          503,
          "invalid_policy",
          "This instance cannot load the stored policy " + Rejection.quote(name) + ".");
    }
    return Optional.ofNullable(loaded).map(Loaded::policy);
  }

  public void put(String name, String text, Deadline deadline) {
    if (!NAME.matcher(name).matches()) {
      throw new Rejection(
          400,
          "invalid_policy",
          "A policy's name has up to 64 letters, digits, dots, dashes and underscores.");
    }
    if (text.getBytes(UTF_8).length > MOST_BYTES) {
      throw Rejection.tooLarge("A stored policy may have at most 256 KB.");
    }
    Policy policy;
    try {
      policy = load(name, text);
    } catch (ConfigException invalid) {
      throw new Rejection(400, "invalid_policy", String.valueOf(invalid.getMessage()));
    }
    shelf.put(place(name), Map.of("policy", name, "source", text), deadline);
    changes.change("policy_stored", Map.of("policy", name, "sha256", Sha256.hex(text)));
    applyHere(name, new Loaded(text, policy));
  }

  /** The policy as it was sent. */
  public String text(String name, Deadline deadline) {
    Item item = shelf.read(place(name), deadline);
    if (!item.exists()) {
      throw unknown(name);
    }
    return item.text("source");
  }

  public List<String> names(Deadline deadline) {
    return shelf.all(deadline).stream().map(item -> item.text("policy")).sorted().toList();
  }

  public void delete(String name, Deadline deadline) {
    if (!shelf.remove(place(name), deadline)) {
      throw unknown(name);
    }
    changes.change("policy_deleted", Map.of("policy", name));
    applyHere(name, null);
  }

  public static boolean isJson(String text) {
    try {
      return Json.parse(text).isObject();
    } catch (Rejection yaml) {
      return false;
    }
  }

  private void applyHere(String name, @Nullable Loaded loaded) {
    refreshing.lock();
    try {
      Copy last = copy;
      if (last != null) {
        Map<String, Loaded> byName = new HashMap<>(last.byName());
        byName.compute(name, (same, old) -> loaded);
        copy = new Copy(byName, last.readAt());
      }
    } finally {
      refreshing.unlock();
    }
  }

  private Copy current() {
    Copy last = copy;
    long now = clock.millis();
    if (last == null) {
      // With no lock, so that requests do not queue behind a store that is down.
      return install(read(Map.of()));
    }
    if (last.isYounger(DUE_MILLIS, now)) {
      return last;
    }
    if (!last.isYounger(STALE_MILLIS, now)) {
      refreshing.lock();
    } else if (!refreshing.tryLock()) {
      return last;
    }
    try {
      Copy latest = refreshed(Objects.requireNonNull(copy));
      copy = latest;
      return latest;
    } finally {
      refreshing.unlock();
    }
  }

  private Copy install(Copy first) {
    refreshing.lock();
    try {
      Copy installed = Objects.requireNonNullElse(copy, first);
      copy = installed;
      return installed;
    } finally {
      refreshing.unlock();
    }
  }

  private Copy refreshed(Copy last) {
    try {
      return last.isYounger(DUE_MILLIS, clock.millis()) ? last : read(last.byName());
    } catch (Rejection down) {
      System.err.println("tollgate: keeping the last good policies. " + down.message());
      return new Copy(last.byName(), clock.millis());
    }
  }

  private Copy read(Map<String, Loaded> before) {
    long now = clock.millis();
    Map<String, Loaded> byName = new HashMap<>();
    for (Item item : shelf.all(Deadline.NONE)) {
      String name = item.text("policy");
      byName.put(name, reloaded(name, item.text("source"), before.get(name)));
    }
    return new Copy(byName, now);
  }

  private Loaded reloaded(String name, String text, @Nullable Loaded before) {
    if (before != null && before.text().equals(text)) {
      return before;
    }
    try {
      return new Loaded(text, load(name, text));
    } catch (ConfigException invalid) {
      System.err.println(
          "tollgate: the stored policy " + Rejection.quote(name) + " does not load here.");
      return new Loaded(text, before == null ? null : before.policy());
    }
  }

  /** With no folder, a policy can name no file. */
  private Policy load(String name, String text) {
    return loader.load(name, Setting.parse(name + (isJson(text) ? ".json" : ".yaml"), text), null);
  }

  private static String place(String name) {
    return Digests.of(List.of(name));
  }

  private static Rejection unknown(String name) {
    return new Rejection(
        404, "unknown_policy", "There is no stored policy " + Rejection.quote(name) + ".");
  }
}
