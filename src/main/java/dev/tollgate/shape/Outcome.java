package dev.tollgate.shape;

/**
 * What a metric made of a text.
 *
 * @param code stable, for programs; empty if the score is 1
 * @param message what is wrong, with none of the text's values
 */
public record Outcome(Score score, String code, String message) {
  static final Outcome PASSED = new Outcome(Score.ONE, "", "");

  public static Outcome notJson(String message) {
    return new Outcome(Score.ZERO, "invalid_json", message);
  }
}
