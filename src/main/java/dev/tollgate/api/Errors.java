package dev.tollgate.api;

import dev.tollgate.event.Rejection;

/** The errors that concern a whole request, worded once for every transport. */
public final class Errors {
  private Errors() {}

  public static Rejection bodyTooLarge() {
    return Rejection.tooLarge("The request is larger than 6 MB.");
  }

  public static Rejection badBody(String message) {
    return new Rejection(400, "invalid_json", message);
  }

  /**
   * Logs a fault of our own, and gives the error that stands for it. Only its kind and place are
   * told, since an exception's message may quote the event.
   */
  public static Rejection internal(Throwable failure) {
    StackTraceElement[] trace = failure.getStackTrace();
    String kind = failure.getClass().getSimpleName();
    System.err.println("tollgate: " + kind + (trace.length == 0 ? "" : " in " + trace[0]));
    return new Rejection(500, "internal_error", "Tollgate failed on this request: " + kind + ".");
  }
}
