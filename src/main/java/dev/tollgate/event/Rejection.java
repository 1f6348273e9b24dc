package dev.tollgate.event;

import dev.tollgate.sensitive.Hit;
import dev.tollgate.sensitive.PersonalData;
import dev.tollgate.sensitive.Secrets;
import java.util.ArrayList;
import java.util.List;

/** Input that cannot be judged. The message names the place and cause, never the event's text. */
public final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int LONGEST_NAME = 48;
  private static final int MOST_DIGITS = 4;

  private final int status;
  private final String code;
  private final String message;

  public Rejection(int status, String code, String message) {
    super(message, null, false, false);
    this.status = status;
    this.code = code;
    this.message = message;
  }

  public static Rejection badEvent(String message) {
    return new Rejection(400, "invalid_event", message);
  }

  public static Rejection tooLarge(String message) {
    return new Rejection(413, "too_large", message);
  }

  /** Quotes a key or name for a message, unless it looks more like data than like a name. */
  public static String quote(String name) {
    boolean plain =
        name.length() <= LONGEST_NAME
            && name.chars().filter(Character::isDigit).count() <= MOST_DIGITS
            && name.chars().allMatch(c -> Character.isLetterOrDigit(c) || "_-.$ ".indexOf(c) >= 0);
    List<Hit> sensitive = new ArrayList<>();
    if (plain) {
      Secrets.find(name, "", sensitive::add);
      PersonalData.find(name, "", sensitive::add);
    }
    return plain && sensitive.isEmpty()
        ? '"' + name + '"'
        : "(" + name.length() + " characters, not shown)";
  }

  public int status() {
    return status;
  }

  public String code() {
    return code;
  }

  public String message() {
    return message;
  }
}
