package dev.tollgate.server;

import dev.tollgate.api.Routes;
import dev.tollgate.app.Tollgate;
import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.vertx.http.HttpServer;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.UnknownHostException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** Boots Quarkus around a Tollgate that is already started. One process runs one server. */
public final class Server {
  private static final int BAD_USAGE = 2;

  /** Handed over statically, because Quarkus makes the beans that need it. */
  private static volatile @Nullable Tollgate served;

  private Server() {}

  /**
   * Serves until the process is told to stop. Port 0 picks a free port.
   *
   * @return the exit status: 2, after one line on stderr, if the server could not start
   */
  public static int run(Tollgate tollgate, String host, int port) {
    InetAddress address;
    try {
      address = InetAddress.getAllByName(host)[0];
    } catch (UnknownHostException e) {
      return fail("--host " + host + " is not an address or a known name");
    }
    if (!address.isLoopbackAddress() && !tollgate.routes().asksForKeys()) {
      return fail(
          "--host "
              + host
              + " is not a loopback address. The server asks for no key, so it"
              + " listens only on this machine: use 127.0.0.1 or ::1, or set TOLLGATE_ADMIN_KEY");
    }
    if (port < 0 || port > 65_535) {
      return fail("--port must be from 0 to 65535, not " + port);
    }
    String origin = "http://" + inUrl(address);
    try {
      // Trying the port first gives the system's own reason, without waiting for Quarkus to boot.
      new ServerSocket(port, 1, address).close();
    } catch (IOException e) {
      return fail("cannot listen on " + origin + ":" + port + ": " + e.getMessage());
    }

    served = tollgate;
    System.setProperty("java.util.logging.manager", "org.jboss.logmanager.LogManager");
    System.setProperty("quarkus.http.host", address.getHostAddress());
    System.setProperty("quarkus.http.port", Integer.toString(port));
    // The AWS SDK for Node speaks cleartext HTTP/2 to Bedrock endpoints.
    System.setProperty("quarkus.http.http2", "true");
    // Quarkus would answer a malformed URL itself, with no body.
    System.setProperty("vertx.disableURIValidation", "true");
    // Quarkus reports a failed start with a stack trace; it is reported below in one line.
    System.setProperty("quarkus.log.category.\"io.quarkus.runtime.Application\".level", "OFF");
    AtomicInteger status = new AtomicInteger();
    Quarkus.run(
        Announcer.class,
        (code, failure) ->
            status.set(failure == null ? code : fail("the server failed: " + cause(failure))),
        origin);
    return status.get();
  }

  static Routes routes() {
    return Objects.requireNonNull(served, "Server.run starts the server").routes();
  }

  private static String inUrl(InetAddress address) {
    return address instanceof Inet6Address
        ? "[" + (address.isLoopbackAddress() ? "::1" : address.getHostAddress()) + "]"
        : address.getHostAddress();
  }

  private static String cause(Throwable failure) {
    return failure.getCause() == null ? failure.toString() : cause(failure.getCause());
  }

  private static int fail(String message) {
    System.err.println("tollgate: " + message);
    return BAD_USAGE;
  }

  /** Runs once the port is open, so a script may wait for its line. */
  @Singleton
  static final class Announcer implements QuarkusApplication {
    private final HttpServer http;

    Announcer(HttpServer http) {
      this.http = http;
    }

    @Override
    public int run(String... origin) {
      System.out.println("Tollgate is listening on " + origin[0] + ":" + http.getPort());
      Quarkus.waitForExit();
      return 0;
    }
  }
}
