package dev.tollgate.lambda;

import dev.tollgate.config.ConfigException;
import java.nio.file.Path;
import java.util.Optional;
import org.graalvm.nativeimage.ProcessProperties;
import org.jspecify.annotations.Nullable;

/**
 * The native heap's limits. Left alone they follow the host's memory, and Lambda kills the process
 * long before it throws an OutOfMemoryError that could be answered.
 */
record HeapSize(long totalMegabytes, long youngMegabytes) {
  private static final String APPLIED = "tollgate.heap-is-sized";
  private static final int SMALLEST_FUNCTION = 128;

  /** The binary's own pages, the image heap and the stacks. */
  private static final int OUTSIDE_THE_HEAP = 48;

  private static final int LARGEST_YOUNG = 64;

  /** Empty if the function's memory size is not given. */
  static Optional<HeapSize> of(@Nullable String functionMegabytes) {
    if (functionMegabytes == null) {
      return Optional.empty();
    }
    long size = functionMegabytes.matches("[0-9]{1,7}") ? Long.parseLong(functionMegabytes) : 0;
    if (size < SMALLEST_FUNCTION) {
      throw new ConfigException(
          "AWS_LAMBDA_FUNCTION_MEMORY_SIZE must be a number of megabytes, 128 or more.");
    }
    // A collection copies the young generation's survivors, which the heap's limit does not count.
    long young = Math.min(size / 16, LARGEST_YOUNG);
    return Optional.of(new HeapSize(size - OUTSIDE_THE_HEAP - size / 16 - young, young));
  }

  /**
   * Does not return the first time. An image takes heap limits only from its command line, and
   * Lambda gives it none, so the process replaces itself with the same binary and these limits.
   */
  void apply() {
    if (!Boolean.getBoolean(APPLIED)) {
      String self = ProcessProperties.getExecutableName();
      ProcessProperties.exec(
          Path.of(self),
          self,
          "-Xmx" + totalMegabytes + "m",
          "-Xmn" + youngMegabytes + "m",
          "-D" + APPLIED + "=true");
    }
  }
}
