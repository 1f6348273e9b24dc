package dev.tollgate.lambda;

import dev.tollgate.api.Routes;
import dev.tollgate.app.Settings;
import dev.tollgate.app.Tollgate;
import dev.tollgate.audit.Audit;
import dev.tollgate.audit.Sink;
import io.quarkus.arc.properties.IfBuildProperty;
import io.quarkus.runtime.StartupEvent;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Singleton;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/** Reads the settings in Lambda's init phase, so that bad ones fail the start and not an event. */
@Singleton
@IfBuildProperty(name = "quarkus.application.name", stringValue = "tollgate-function")
final class Startup {
  private static @Nullable Routes routes;

  static synchronized Routes routes() {
    if (routes == null) {
      Tollgate tollgate =
          Tollgate.start(Settings.fromEnvironment(System.getenv()), Clock.systemUTC())
              .requiringTable("on Lambda");
      tollgate.audit().forLambda(Sink.direct(System.out), Audit.isOn(System.getenv()));
      routes = tollgate.routes();
    }
    return routes;
  }

  /** For AWS's Java runtime, which does not go through {@link Bootstrap}. */
  void onStart(@Observes StartupEvent event) {
    routes();
  }
}
