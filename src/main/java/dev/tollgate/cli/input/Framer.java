package dev.tollgate.cli.input;

import static dev.tollgate.cli.input.Cursor.END;
import static dev.tollgate.cli.input.Cursor.endsLine;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Finds where each event starts and ends, without parsing it. A JSON parser cannot go on after an
 * error; this can, so a bad event costs one answer and its neighbours still get theirs.
 */
final class Framer {
  private enum Layout {
    /** Nothing whole has been seen yet. */
    UNKNOWN,
    /** The first whole object took one line; it remains to be seen if anything follows it there. */
    PERHAPS_LINES,
    LINES,
    /** Arrays and pretty-printed objects, where brackets say where an event ends. */
    BRACKETS
  }

  private final Cursor cursor;
  private Layout layout = Layout.UNKNOWN;

  /** The line on which the array of events opened, or 0 outside one. */
  private long arrayLine;

  Framer(Cursor cursor) {
    this.cursor = cursor;
  }

  /** The next frame, or null at the end of the input. */
  @Nullable Frame next() throws IOException {
    int first = skipToEvent();
    if (first == END) {
      Frame unclosed = arrayLine == 0 ? null : new Frame.UnclosedArray(arrayLine);
      arrayLine = 0;
      return unclosed;
    }
    long line = cursor.line();
    long column = cursor.column();
    cursor.startKeeping();
    if (layout == Layout.LINES || (first != '{' && arrayLine == 0)) {
      cursor.skipToLineEnd();
    } else if (first == '{' || first == '[') {
      boolean closed = skipBrackets(column);
      if (layout == Layout.UNKNOWN) {
        chooseLayout(closed, line);
      }
    } else {
      skipScalar();
    }
    return cursor.keptTooMuch()
        ? new Frame.TooLong(line)
        : new Frame.Text(line, column, cursor.takeKept());
  }

  private int skipToEvent() throws IOException {
    long lastLine = cursor.line();
    int b = cursor.skipBlanks();
    if (layout == Layout.PERHAPS_LINES) {
      layout = cursor.line() > lastLine ? Layout.LINES : Layout.BRACKETS;
    }
    while (layout != Layout.LINES && (b == ',' || b == (arrayLine == 0 ? '[' : ']'))) {
      if (b != ',') {
        arrayLine = b == '[' ? cursor.line() : 0;
        layout = Layout.BRACKETS;
      }
      cursor.advance();
      b = cursor.skipBlanks();
    }
    return b;
  }

  private void chooseLayout(boolean closed, long line) throws IOException {
    if (closed) {
      layout = cursor.line() == line ? Layout.PERHAPS_LINES : Layout.BRACKETS;
    } else if (!cursor.keptTooMuch()) {
      // A first line that was cut short may have taken in the next one as a value.
      cursor.rewind();
      cursor.skipToLineEnd();
      boolean eventFollows = cursor.skipBlanks() == '{' && cursor.column() == 0;
      cursor.rewind();
      if (eventFollows) {
        cursor.skipToLineEnd();
      } else {
        skipBrackets(cursor.column());
      }
    }
  }

  /**
   * Passes an object or array, and says whether it closed. If it does not, it ends before the next
   * event: a brace that opens a line, indented no further, where JSON could not have one.
   */
  private boolean skipBrackets(long indent) throws IOException {
    long depth = 0;
    long arrays = 0; // A bit for each open bracket, innermost lowest: set for an array.
    int previous = ':';
    boolean opensLine = false;
    for (int b = cursor.peek(); b != END; b = cursor.peek()) {
      boolean valueDue =
          previous == ':' || previous == '[' || (previous == ',' && (arrays & 1) != 0);
      if (b == '{' && opensLine && !valueDue && cursor.column() <= indent && depth <= Long.SIZE) {
        return false;
      }
      cursor.advance();
      if (b == '"') {
        skipRestOfString();
      } else if (b == '{' || b == '[') {
        depth++;
        arrays = (arrays << 1) | (b == '[' ? 1 : 0);
      } else if (b == '}' || b == ']') {
        arrays >>= 1;
        if (--depth == 0) {
          return true;
        }
      }
      if (endsLine(b)) {
        opensLine = true;
      } else if (b != ' ' && b != '\t') {
        opensLine = false;
        previous = b;
      }
    }
    return false;
  }

  /** No JSON string spans lines, so a missing quote spoils only its own. */
  private void skipRestOfString() throws IOException {
    boolean escaped = false;
    for (int b = cursor.peek(); b != END && !endsLine(b); b = cursor.peek()) {
      cursor.advance();
      if (b == '"' && !escaped) {
        return;
      }
      escaped = b == '\\' && !escaped;
    }
  }

  private void skipScalar() throws IOException {
    for (int b = cursor.peek();
        b != END && b != ',' && b != ']' && !endsLine(b);
        b = cursor.peek()) {
      cursor.advance();
      if (b == '"') {
        skipRestOfString();
      }
    }
  }
}
