package dev.tollgate.fuzz;

/** Jazzer's way in. It finds these two methods by name, so the tests need nothing of it. */
public final class Fuzz {
  private static Property property;

  private Fuzz() {}

  /** Takes a property's class, as in {@code policy.GlobTest}. */
  public static void fuzzerInitialize(String[] arguments) throws Exception {
    var constructor = Class.forName("dev.tollgate." + arguments[0]).getDeclaredConstructor();
    constructor.setAccessible(true);
    property = (Property) constructor.newInstance();
    // Loading and instrumenting the classes must not count as a slow input.
    fuzzerTestOneInput(new byte[0]);
  }

  public static void fuzzerTestOneInput(byte[] bytes) throws Exception {
    property.check(Draws.from(bytes));
  }
}
