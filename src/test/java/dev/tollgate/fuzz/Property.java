package dev.tollgate.fuzz;

import java.util.Random;

/** Something that holds for every input. The same one is run from a seed and by the fuzzer. */
public interface Property {
  long SEED = Long.getLong("tollgate.seed", 1);
  int ROUNDS = Integer.getInteger("tollgate.rounds", 1);

  /**
   * Draws one input and asserts on it.
   *
   * @return false if the input showed little, as when both sides refuse it
   */
  boolean check(Draws draws) throws Exception;

  /** Checks so many inputs a round, of which at least a tenth must be telling. */
  default void checkSeeded(int inputs) {
    Random seeds = new Random(SEED);
    long total = (long) inputs * ROUNDS;
    long telling = 0;
    for (long i = 0; i < total; i++) {
      try {
        telling += check(new Draws(new Random(seeds.nextLong()))) ? 1 : 0;
      } catch (Exception | AssertionError | StackOverflowError e) {
        throw new AssertionError("Input " + i + " of seed " + SEED + ": " + e, e);
      }
    }
    if (telling * 10 < total) {
      throw new AssertionError("Only " + telling + " of " + total + " inputs showed anything.");
    }
  }
}
