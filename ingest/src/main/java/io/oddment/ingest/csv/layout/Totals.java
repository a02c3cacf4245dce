package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.text.Amount;
import io.oddment.ingest.text.DecimalMark;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Tells a row of totals from a row of data. The word alone does not, since a firm may be Total. */
record Totals(Shape shape) {
  /** Adding doubles loses less than this share of their sum. */
  private static final double ARITHMETIC = 1e-6;

  /** Rounded parts may miss their total, but among small counts a miss of one is another number. */
  private static final double ROUNDING = 0.005;

  /** Whether the only word of a line with values is one for a total. */
  boolean isNamedTotal(Cells line) {
    List<String> words = wordsOf(line);
    return words.size() == 1 && Vocabulary.isTotal(words.get(0)) && shape.matches(line) > 0;
  }

  /** Whether the last line totals the rows above it. Takes whether a gap or a rule precedes it. */
  boolean closes(Cells last, List<Cells> rows, boolean setApart) {
    if (!isNamedTotal(last)) {
      return rows.size() > 1 && leavesOut(last, 0, rows) && sumsUp(last, rows);
    }
    String word = wordsOf(last).get(0);
    // No name has a colon or "grand", and no row has a word in place of its number or its time.
    boolean cannotBeRow = !word.matches("\\p{L}+") || shape.clashes(last) > 0;
    boolean lacksKey =
        IntStream.range(0, shape.width())
            .anyMatch(column -> shape.kind(column) != Cell.NUMBER && leavesOut(last, column, rows));
    return cannotBeRow
        || sumsUp(last, rows)
        || sumsUp(last, rows.stream().filter(row -> !isSubtotal(row, word)).toList())
        || ((setApart || lacksKey) && rows.stream().noneMatch(row -> row.texts().contains(word)));
  }

  private static List<String> wordsOf(Cells line) {
    return IntStream.range(0, line.width())
        .filter(i -> line.kind(i) == Cell.TEXT)
        .mapToObj(line::text)
        .toList();
  }

  private static boolean isSubtotal(Cells row, String word) {
    return wordsOf(row).stream()
        .anyMatch(text -> text.toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT)));
  }

  /** Whether a cell is empty that every row fills. */
  private static boolean leavesOut(Cells last, int column, List<Cells> rows) {
    return last.text(column).isEmpty()
        && rows.stream().noneMatch(row -> row.text(column).isEmpty());
  }

  /** One column is enough, since others may hold rates or means. */
  private boolean sumsUp(Cells last, List<Cells> rows) {
    return IntStream.range(0, shape.width())
        .filter(column -> last.kind(column) == Cell.NUMBER)
        .anyMatch(
            column ->
                Arrays.stream(DecimalMark.values())
                    .anyMatch(mark -> isSum(last, rows, column, mark)));
  }

  private static boolean isSum(Cells last, List<Cells> rows, int column, DecimalMark mark) {
    String plain = mark.toPlain(figureIn(last, column));
    if (plain == null) {
      return false;
    }
    double total = Double.parseDouble(plain);
    double sum =
        rows.stream()
            .mapToDouble(row -> mark.parse(figureIn(row, column)))
            .filter(Double::isFinite)
            .sum();
    int decimals = plain.contains(".") ? plain.length() - plain.indexOf('.') - 1 : 0;
    // Each part may be off by half of its last digit.
    double rounding =
        Math.min(rows.size() * Math.pow(10, -decimals) / 2, ROUNDING * Math.abs(total));
    return total != 0 && Math.abs(total - sum) <= rounding + ARITHMETIC * Math.abs(total);
  }

  private static String figureIn(Cells line, int column) {
    return Amount.of(line.text(column)).figure();
  }
}
