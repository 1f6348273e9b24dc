package dev.tollgate.event;

/** How much a caller may send. Text below these limits is checked to its end. */
public final class Limits {
  /** Bytes in one request or line. */
  public static final int MAX_BYTES = 6 * 1024 * 1024;

  /** Objects and arrays inside one another, counting the event itself. */
  public static final int MAX_NESTING = 128;

  public static final int MAX_BATCH = 1000;
  public static final int MAX_SCOPE_KEYS = 32;

  /** UTF-8 bytes in one scope key, and in one scope value. */
  public static final int MAX_SCOPE_BYTES = 512;

  private Limits() {}
}
