package dev.tollgate.app;

/** Where the build puts what it compiles, from the root of the class path. */
public final class Resources {
  public static final String RULES = "tollgate/rules.bin";
  public static final String CALIBRATION = "tollgate/calibration.json";
  public static final String CASES = "tollgate/cases.jsonl";
  public static final String POLICIES = "tollgate/policies.bin";
  public static final String PRICES = "tollgate/prices.bin";

  private Resources() {}
}
