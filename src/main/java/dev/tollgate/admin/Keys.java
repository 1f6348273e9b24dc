package dev.tollgate.admin;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.tollgate.event.Json;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Grant;
import dev.tollgate.store.Item;
import dev.tollgate.store.Store;
import dev.tollgate.text.Sha256;
import dev.tollgate.work.Deadline;
import java.security.MessageDigest;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.Instant;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** API keys, each {@code tg_ID_SECRET}. The store has its id, its grant and a hash of the whole. */
public final class Keys {
  private static final Pattern FORM = Pattern.compile("tg_[0-9a-f]{16}_[0-9a-f]{64}");
  private static final Pattern ID = Pattern.compile("[0-9a-f]{16}");
  private static final int ID_START = 3;
  private static final int ID_END = 19;
  private static final long FRESH_MILLIS = 4_000;
  private static final int MOST_CACHED = 10_000;

  private record Cached(ApiKey key, String hash, long readAt) {
    boolean isFresh(long now) {
      return now >= readAt && now - readAt < FRESH_MILLIS;
    }
  }

  /** Holds only keys that exist, so that made-up ones take no room. */
  private final Map<String, Cached> cache = new ConcurrentHashMap<>();

  private final Shelf shelf;
  private final Clock clock;
  private final Changes changes;

  public Keys(Store store, Clock clock, Changes changes) {
    this.shelf = new Shelf(store, clock, "keys");
    this.clock = clock;
    this.changes = changes;
  }

  /** Describes the new key, with the only copy of its text under {@code key}. */
  public ObjectNode create(Grant grant, Deadline deadline) {
    SecureRandom random = new SecureRandom();
    ApiKey key = new ApiKey(hex(random, 8), grant, clock.instant().toString());
    String text = "tg_" + key.id() + "_" + hex(random, 32);
    String about = Json.asSent(key.toJson());
    // A key has 256 random bits, so a slow hash would add nothing.
    shelf.put(key.id(), Map.of("digest", Sha256.hex(text), "about", about), deadline);
    changes.change(
        "key_created", Map.of("key", key.id(), "policy", grant.policy(), "grant", about));
    return key.toJson().put("key", text);
  }

  /** Empty for a key that is unknown or revoked. A store that is down is a 503 instead. */
  public Optional<ApiKey> verify(String shown, Deadline deadline) {
    if (!FORM.matcher(shown).matches()) {
      return Optional.empty();
    }
    return lookUp(shown.substring(ID_START, ID_END), deadline)
        .filter(
            known -> MessageDigest.isEqual(HexFormat.of().parseHex(known.hash()), Sha256.of(shown)))
        .map(Cached::key);
  }

  private Optional<Cached> lookUp(String id, Deadline deadline) {
    // Taken before the read, so that a slow reply cannot prolong a revoked key.
    long now = clock.millis();
    Cached cached = cache.get(id);
    if (cached != null && cached.isFresh(now)) {
      return Optional.of(cached);
    }
    Item item = shelf.read(id, deadline);
    if (!item.exists()) {
      cache.remove(id);
      return Optional.empty();
    }
    if (cached == null && cache.size() >= MOST_CACHED) {
      cache.values().removeIf(other -> !other.isFresh(now));
    }
    Cached read = new Cached(ApiKey.parse(item.text("about")), item.text("digest"), now);
    if (cached != null || cache.size() < MOST_CACHED) {
      cache.put(id, read);
    }
    return Optional.of(read);
  }

  public List<ApiKey> list(Deadline deadline) {
    return shelf.all(deadline).stream()
        .map(item -> ApiKey.parse(item.text("about")))
        .sorted(Comparator.comparing(key -> Instant.parse(key.created())))
        .toList();
  }

  public void revoke(String id, Deadline deadline) {
    if (!ID.matcher(id).matches() || !shelf.remove(id, deadline)) {
      throw new Rejection(404, "unknown_key", "There is no key with that id.");
    }
    cache.remove(id);
    changes.change("key_revoked", Map.of("key", id));
  }

  private static String hex(SecureRandom random, int length) {
    byte[] bytes = new byte[length];
    random.nextBytes(bytes);
    return HexFormat.of().formatHex(bytes);
  }
}
