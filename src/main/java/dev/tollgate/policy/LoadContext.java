package dev.tollgate.policy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What a check may know about its surroundings while its policy loads.
 *
 * @param control the name of the control being built
 * @param attributes the attributes that the policy may name
 * @param folder where files that the policy names are found; null if it may read none
 * @param resources what the checks of one loader share
 */
public record LoadContext(
    String policy,
    String control,
    Attributes attributes,
    @Nullable Path folder,
    Resources resources,
    long holdMillis) {

  /** Costly things that are made once, for the first control that needs them. */
  public static final class Resources {
    private final Map<Class<?>, Object> made = new HashMap<>();

    public synchronized <T> T get(Class<T> type, Supplier<T> maker) {
      Object resource = made.get(type);
      if (resource == null) {
        resource = maker.get();
        made.put(type, resource);
      }
      return type.cast(resource);
    }
  }
}
