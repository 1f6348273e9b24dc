package dev.tollgate.api;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The routes' description: a constant that a native image holds, and a JVM reads on first use. */
final class OpenApi {
  private static final byte[] DOCUMENT = load();

  private OpenApi() {}

  static Response read() {
    return Response.json(200, DOCUMENT);
  }

  private static byte[] load() {
    try (InputStream in = OpenApi.class.getResourceAsStream("/tollgate/openapi.json")) {
      if (in == null) {
        throw new IllegalStateException("tollgate/openapi.json is missing from the build");
      }
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
