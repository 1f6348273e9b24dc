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
import java.util.Optional;
import java.util.regex.Pattern;

/** Policies in the store, where an admin puts them for every instance. */
public final class StoredPolicies {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_.-]{0,63}");
  private static final int MOST_BYTES = 256 * 1024;

  private final Shelf shelf;
  private final PolicyLoader loader;
  private final Changes changes;
  private final PolicyCache cache;

  public StoredPolicies(Store store, Clock clock, PolicyLoader loader, Changes changes) {
    this.shelf = new Shelf(store, clock, "policies");
    this.loader = loader;
    this.changes = changes;
    this.cache = new PolicyCache(this::sources, this::load, clock);
  }

  /** A 503 until the store has answered once: a stored policy may be stricter than the file's. */
  public Optional<Policy> find(String name) {
    return cache.find(name);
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
    cache.put(name, text, policy);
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
    cache.remove(name);
  }

  public static boolean isJson(String text) {
    try {
      return Json.parse(text).isObject();
    } catch (Rejection yaml) {
      return false;
    }
  }

  private Map<String, String> sources() {
    Map<String, String> sources = new HashMap<>();
    shelf.all(Deadline.NONE).forEach(item -> sources.put(item.text("policy"), item.text("source")));
    return sources;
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
