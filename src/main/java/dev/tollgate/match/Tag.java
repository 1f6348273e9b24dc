package dev.tollgate.match;

/**
 * The kinds of item in a written pattern set. An item is its tag, the count of its numbers, and the
 * numbers. It refers to an earlier item by that one's place, and to none by -1. The form is written
 * and read by the same build, so it is not a stored format.
 */
enum Tag {
  SET,
  LITERAL,
  RUN,
  SEQUENCE,
  CHOICE,
  REPEAT,
  LOOK,
  GROUP,
  BACK_REFERENCE,
  ANCHOR,
  WORDS,
  ANY_OF,
  ALL_OF
}
