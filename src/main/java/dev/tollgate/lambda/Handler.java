package dev.tollgate.lambda;

import com.amazonaws.services.lambda.runtime.Context;
import com.amazonaws.services.lambda.runtime.RequestStreamHandler;
import dev.tollgate.api.Errors;
import dev.tollgate.api.Response;
import dev.tollgate.api.Routes;
import dev.tollgate.event.Limits;
import dev.tollgate.event.Rejection;
import dev.tollgate.gate.Room;
import dev.tollgate.integration.AgentCore;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The one handler: direct invokes, AgentCore, API Gateway, function URLs and load balancers. */
@Singleton
public final class Handler implements RequestStreamHandler {
  /** A tenth of the invocation's time, within these bounds, is kept back to write the answer in. */
  static final int LEAST_MARGIN_MILLIS = 500;

  private static final int MOST_MARGIN_MILLIS = 2_000;
  private static final Room DIRECT_ROOM = new Room(Limits.MAX_BYTES, false);

  private final Routes routes;
  private final Clock clock;

  public Handler() {
    this(Startup.routes(), Clock.systemUTC());
  }

  public Handler(Routes routes, Clock clock) {
    this.routes = routes;
    this.clock = clock;
  }

  @Override
  public void handleRequest(InputStream in, OutputStream out, Context context) throws IOException {
    Envelope envelope = null;
    Response response;
    try {
      long left = context.getRemainingTimeInMillis();
      long margin = Math.max(LEAST_MARGIN_MILLIS, Math.min(MOST_MARGIN_MILLIS, left / 10));
      Instant deadline = clock.instant().plusMillis(left - margin);
      byte[] input = in.readAllBytes(); // Lambda has already held it to 6 MB.
      String mark = Envelope.mark(input);
      envelope = mark.equals(Envelope.MARK) ? Envelope.recognise(input) : null;
      if (envelope != null) {
        response = routes.handle(envelope.request(deadline));
      } else if (mark.equals(AgentCore.MARK)) {
        response = routes.intercept(input, deadline, DIRECT_ROOM);
      } else {
        response = routes.invoke(input, deadline, DIRECT_ROOM);
      }
    } catch (Rejection rejection) {
      response = Response.of(rejection);
    } catch (Throwable failure) {
      // An Error that escaped would end Quarkus's poll loop, and the invocation would hang.
      response = Response.of(Errors.internal(failure));
    }
    byte[] answer;
    try {
      answer = carried(response, envelope);
    } catch (OutOfMemoryError noRoomToWrap) {
      answer = carried(Response.of(Errors.internal(noRoomToWrap)), envelope);
    }
    out.write(answer);
  }

  private static byte[] carried(Response response, @Nullable Envelope envelope) throws IOException {
    return envelope == null ? response.body() : envelope.wrap(response);
  }
}
