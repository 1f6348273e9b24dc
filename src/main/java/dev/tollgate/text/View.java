package dev.tollgate.text;

/**
 * Text that an encoding hid. Only {@code from..to} was decoded; the rest is plain context, in which
 * a match is nothing new.
 *
 * @param via the name of the encoding; for nested ones, outermost first and joined by {@code +}
 */
public record View(String via, String text, int from, int to) {
  View(String via, String text) {
    this(via, text, 0, text.length());
  }

  public boolean hasContext() {
    return to - from < text.length();
  }
}
