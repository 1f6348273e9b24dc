package dev.tollgate.api;

import dev.tollgate.gate.Room;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An HTTP request, whatever carried it.
 *
 * @param path as sent, less any stage prefix
 * @param query decoded
 * @param headers with names in lower case
 * @param deadline when the transport will stop waiting for the answer, if it ever does
 */
@SuppressWarnings("ArrayRecordComponent") // A body may be 6 MB: it is handed on, never copied.
public record Request(
    String method,
    String path,
    Map<String, String> query,
    Map<String, String> headers,
    byte[] body,
    @Nullable Instant deadline,
    Room room,
    Peer peer) {

  /** A request from nobody in particular. */
  public Request(
      String method,
      String path,
      Map<String, String> query,
      Map<String, String> headers,
      byte[] body,
      @Nullable Instant deadline,
      Room room) {
    this(method, path, query, headers, body, deadline, room, Peer.UNKNOWN);
  }

  public Request from(Peer sender) {
    return new Request(method, path, query, headers, body, deadline, room, sender);
  }

  /** A request whose answer may be of any size. */
  public Request(
      String method,
      String path,
      Map<String, String> query,
      Map<String, String> headers,
      byte[] body,
      @Nullable Instant deadline) {
    this(method, path, query, headers, body, deadline, Room.ANY);
  }

  public @Nullable String header(String name) {
    return headers.get(name.toLowerCase(Locale.ROOT));
  }
}
