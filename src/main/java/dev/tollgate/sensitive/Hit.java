package dev.tollgate.sensitive;

/** A value in a text, by UTF-16 offsets; {@code end} is exclusive. */
public record Hit(Kind kind, int start, int end) {}
