package dev.tollgate.store;

/** An item's address. Neither part is empty, and neither holds a caller's text. */
public record Key(String partition, String sort) {
  private static final String SINGLE = "-";

  /** The only item of its partition, which is read by its key and never queried. */
  public static Key of(String partition) {
    return new Key(partition, SINGLE);
  }

  boolean isSingle() {
    return sort.equals(SINGLE);
  }
}
