package dev.tollgate.event;

/** Who speaks in a turn of a conversation. Tools speak on the user's side. */
enum Voice {
  SYSTEM,
  USER,
  MODEL;

  static Voice of(String role) {
    return switch (role) {
      case "system", "developer" -> SYSTEM;
      case "assistant", "model" -> MODEL;
      default -> USER;
    };
  }
}
