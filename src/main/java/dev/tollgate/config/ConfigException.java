package dev.tollgate.config;

/** A setting that cannot be used. The message is complete and fit to show to its author. */
public final class ConfigException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public ConfigException(String message) {
    super(message);
  }

  public ConfigException(String file, int line, String message) {
    super(file + ":" + line + ": " + message);
  }
}
