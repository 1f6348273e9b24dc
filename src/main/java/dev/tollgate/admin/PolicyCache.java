package dev.tollgate.admin;

import dev.tollgate.config.ConfigException;
import dev.tollgate.event.Rejection;
import dev.tollgate.policy.Policy;
import java.time.Clock;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** This instance's copy of the stored policies. One query every few seconds keeps it fresh. */
final class PolicyCache {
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

  private final Supplier<Map<String, String>> sources;
  private final BiFunction<String, String, Policy> loader;
  private final Clock clock;
  private final ReentrantLock refreshing = new ReentrantLock();
  private volatile @Nullable Copy copy;

  /**
   * Starts empty.
   *
   * @param sources each policy's text by its name; a {@link Rejection} if the store is down
   * @param loader loads a policy from its name and text
   */
  PolicyCache(
      Supplier<Map<String, String>> sources,
      BiFunction<String, String, Policy> loader,
      Clock clock) {
    this.sources = sources;
    this.loader = loader;
    this.clock = clock;
  }

  Optional<Policy> find(String name) {
    Loaded loaded = current().byName().get(name);
    if (loaded != null && loaded.policy() == null) {
      throw new Rejection(
          503,
          "invalid_policy",
          "This instance cannot load the stored policy " + Rejection.quote(name) + ".");
    }
    return Optional.ofNullable(loaded).map(Loaded::policy);
  }

  /** The instance that made a change need not wait to read it back. */
  void put(String name, String text, Policy policy) {
    change(name, new Loaded(text, policy));
  }

  void remove(String name) {
    change(name, null);
  }

  private void change(String name, @Nullable Loaded loaded) {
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
    sources.get().forEach((name, text) -> byName.put(name, reloaded(name, text, before.get(name))));
    return new Copy(byName, now);
  }

  private Loaded reloaded(String name, String text, @Nullable Loaded before) {
    if (before != null && before.text().equals(text)) {
      return before;
    }
    try {
      return new Loaded(text, loader.apply(name, text));
    } catch (ConfigException invalid) {
      System.err.println(
          "tollgate: the stored policy " + Rejection.quote(name) + " does not load here.");
      return new Loaded(text, before == null ? null : before.policy());
    }
  }
}
