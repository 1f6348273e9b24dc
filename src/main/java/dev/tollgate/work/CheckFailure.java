package dev.tollgate.work;

/** A check could not finish. Callers see this message, so it must not quote the event. */
public final class CheckFailure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public CheckFailure(String message) {
    super(message, null, false, false);
  }
}
