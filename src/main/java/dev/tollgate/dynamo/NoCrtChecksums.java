package dev.tollgate.dynamo;

import com.oracle.svm.core.annotate.Substitute;
import com.oracle.svm.core.annotate.TargetClass;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.checksums.SdkChecksum;
import software.amazon.awssdk.checksums.spi.ChecksumAlgorithm;

/**
 * In a native image, replaces the SDK's methods that call its optional C runtime. They cannot be
 * linked without that library, and DynamoDB uses none of these checksums.
 */
@TargetClass(className = "software.amazon.awssdk.checksums.internal.ChecksumProvider")
final class NoCrtChecksums {
  private NoCrtChecksums() {}

  /** Null makes the SDK fall back on its Java implementation. */
  @Substitute
  static @Nullable SdkChecksum createCrtCrc32C() {
    return null;
  }

  @Substitute
  @SuppressWarnings("DoNotCallSuggester")
  static SdkChecksum crc64NvmeCrtImplementation() {
    throw new UnsupportedOperationException("This binary has no CRC64NVME checksum.");
  }

  @Substitute
  @SuppressWarnings("DoNotCallSuggester")
  static SdkChecksum crtXxHash(ChecksumAlgorithm algorithm) {
    throw new UnsupportedOperationException("This binary has no " + algorithm.algorithmId());
  }
}
