package dev.tollgate.cli.input;

/** The stretch of input that takes one answer. */
sealed interface Frame {
  /** The line on which it starts, counted from 1. */
  long line();

  /** Bytes that should be one event. Nothing has checked them yet. */
  @SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
  record Text(long line, long column, byte[] bytes) implements Frame {}

  /** An event past the size limit, which was skipped without being held. */
  record TooLong(long line) implements Frame {}

  /** The input ended inside the array that opened on this line. */
  record UnclosedArray(long line) implements Frame {}
}
