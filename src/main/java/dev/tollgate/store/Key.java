package dev.tollgate.store;

/** An item's address. Neither part is empty, and neither holds a caller's text. */
public record Key(String partition, String sort) {
  /** The only item of its partition. */
  public static Key of(String partition) {
    return new Key(partition, "-");
  }
}
