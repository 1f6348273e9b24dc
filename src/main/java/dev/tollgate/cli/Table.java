package dev.tollgate.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Columns for a person to read: numbers to the right, and text made safe for a terminal. */
final class Table {
  private static final int LONGEST_CELL = 160;

  private final List<List<String>> rows = new ArrayList<>();
  private final boolean[] numeric;

  Table(String... headings) {
    rows.add(List.of(headings));
    numeric = new boolean[headings.length];
  }

  void add(Object... cells) {
    for (int i = 0; i < cells.length; i++) {
      numeric[i] |= cells[i] instanceof Number;
    }
    rows.add(Arrays.stream(cells).map(Table::show).toList());
  }

  private static String show(Object cell) {
    if (cell instanceof Double percent) {
      return String.format(Locale.ROOT, "%.1f%%", percent);
    }
    return cell instanceof Number count
        ? String.format(Locale.ROOT, "%,d", count.longValue())
        : TerminalText.shortened(TerminalText.safe(cell.toString()), LONGEST_CELL);
  }

  /** The table after a blank line, or nothing if it has no rows. */
  String render() {
    if (rows.size() == 1) {
      return "";
    }
    int[] widths = new int[numeric.length];
    Arrays.setAll(widths, i -> rows.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
    StringBuilder text = new StringBuilder("\n");
    for (List<String> row : rows) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String gap = " ".repeat(widths[i] - row.get(i).length());
        line.append(numeric[i] ? gap + row.get(i) : row.get(i) + gap).append("  ");
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
