package io.oddment.benchmarks;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The figures of merit for some series, as docs/figures.md defines them.
 *
 * @param averagePrecision the mean over the series that have anomalies
 * @param eventF1 pooled over all the series
 */
record SeriesScores(double averagePrecision, double eventF1) {
  /** The rows by which a flag may miss an event, and within which labelled rows are one event. */
  private static final int NEAR = 5;

  /** False flags count once in each stretch of this many rows. */
  private static final int ALARM_ROWS = 20;

  /** A row, whose label is 1 for an anomaly, 0 for normal, and -1 if it does not count. */
  record Verdict(double value, int label, double score, boolean flagged) {}

  static SeriesScores of(List<List<Verdict>> series) {
    double found = 0;
    double wrong = 0;
    for (List<Verdict> rows : series) {
      BitSet flags = where(rows, Verdict::flagged);
      BitSet falseFlags = where(rows, row -> row.flagged() && row.label() == 0);
      BitSet labelled = where(rows, row -> row.label() == 1);
      int first = labelled.nextSetBit(0);
      while (first >= 0) {
        int last = first;
        while (!labelled.get(last + 1, last + NEAR + 2).isEmpty()) {
          last = labelled.nextSetBit(last + 1);
        }
        int from = Math.max(0, first - NEAR);
        if (flags.get(from, last + NEAR + 1).isEmpty()) {
          wrong++;
        } else {
          found++;
        }
        falseFlags.clear(from, last + NEAR + 1);
        first = labelled.nextSetBit(last + 1);
      }
      wrong += (double) falseFlags.stream().map(row -> row / ALARM_ROWS).distinct().count();
    }
    return new SeriesScores(
        series.stream()
            .mapToDouble(SeriesScores::precisionOf)
            .filter(Double::isFinite)
            .average()
            .orElse(Double.NaN),
        2 * found / (2 * found + wrong));
  }

  private static BitSet where(List<Verdict> rows, Predicate<Verdict> test) {
    BitSet marks = new BitSet();
    IntStream.range(0, rows.size()).filter(i -> test.test(rows.get(i))).forEach(marks::set);
    return marks;
  }

  private static double precisionOf(List<Verdict> rows) {
    NavigableMap<Double, int[]> byScore = new TreeMap<>();
    rows.stream()
        .filter(row -> row.label() >= 0)
        .forEach(row -> byScore.computeIfAbsent(row.score(), unused -> new int[2])[row.label()]++);
    double hits = 0;
    double seen = 0;
    double total = 0;
    for (int[] tied : byScore.descendingMap().values()) {
      hits += tied[1];
      seen += tied[0] + tied[1];
      total += tied[1] * hits / seen;
    }
    return total / hits;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "AP %.2f, event F1 %.2f", averagePrecision, eventF1);
  }
}
