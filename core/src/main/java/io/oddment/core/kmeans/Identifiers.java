package io.oddment.core.kmeans;

import io.oddment.core.stats.ColumnMoments;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Set;

/**
 * Recognises an identifier that a few rows share, such as the number of an invoice. New rows bring
 * new values of it, so as a feature it would make each of them an anomaly.
 */
final class Identifiers {
  /** Integers are nearly consecutive if there is a row for at least this share of their range. */
  static final double NEARLY_CONSECUTIVE = 0.5;

  /** Fewer values than this are a list that someone keeps, however small the table. */
  private static final int LEAST_VALUES = 20;

  /** The values of an identifier outnumber the rows of each by this much. */
  private static final double VALUES_PER_SHARER = 2;

  /** An order or a visit has up to a few dozen rows. A product or a shop gathers ever more. */
  private static final double MOST_SHARERS = 30;

  /** A value that holds more of the rows than this is a usual one, which no identifier has. */
  private static final double MOST_IN_ONE_VALUE = 0.2;

  /** Where nearly all values come once, the others are regulars if they come this often. */
  private static final double TYPICAL_OF_A_REGULAR = 10;

  /** Their share of the values. Of real invoices, about three in four have several lines. */
  private static final double MOST_REGULARS = 0.25;

  /**
   * A counter that has run for long is this many times its range. Years are about 30 times theirs,
   * as is air pressure.
   */
  private static final double FAR_FROM_ZERO = 100;

  /** The last words of names that say that an integer is a label, and no amount. */
  private static final Set<String> LABEL_WORDS =
      Set.of(
          "id",
          "key",
          "no",
          "nr",
          "num",
          "number",
          "ref",
          "serial",
          "invoice",
          "order",
          "receipt",
          "ticket",
          "transaction",
          "session",
          "batch");

  private Identifiers() {}

  /** Many codes, each in a few rows. Words without a digit are names, and so are categories. */
  static boolean isSharedText(CategoryCounts counts) {
    long rows = counts.rows() - counts.rowsWithNull();
    long values = counts.valuesNotNull();
    return rows > counts.rowsWithNull()
        && areMany((double) values, (double) rows)
        && rows <= MOST_SHARERS * values
        && counts.countsOfTexts().allMatch(count -> count <= MOST_IN_ONE_VALUE * rows)
        && !hasRegularsAmongStrays(counts)
        && counts.mostValuesHaveADigit();
  }

  /**
   * Many integers that are spread evenly over their range. An amount can be so too, so the column
   * must also be named as a label is, or count far from zero.
   */
  static boolean isSharedNumber(String name, ColumnMoments moments, int column) {
    double rows = moments.count(column);
    double range = moments.maximum(column) - moments.minimum(column) + 1;
    // An even spread has a deviation of its range over 3.46; a bell has far less.
    double deviationsInRange = range / moments.populationDeviation(column);
    return areMany(range, rows)
        && rows >= NEARLY_CONSECUTIVE * range
        && deviationsInRange > 3
        && deviationsInRange < 4
        && (LABEL_WORDS.contains(lastWord(name))
            || moments.minimum(column) >= FAR_FROM_ZERO * range);
  }

  /** A category with a long tail. The sizes of invoices have no such gap between one and many. */
  private static boolean hasRegularsAmongStrays(CategoryCounts counts) {
    LongSummaryStatistics repeated =
        counts.countsOfTexts().filter(count -> count > 1).summaryStatistics();
    return repeated.getAverage() >= TYPICAL_OF_A_REGULAR
        && repeated.getCount() < MOST_REGULARS * counts.countsOfTexts().count();
  }

  private static boolean areMany(double values, double rows) {
    return values >= LEAST_VALUES && values >= VALUES_PER_SHARER * rows / values;
  }

  /** Words end at a mark, or where a capital follows a small letter. */
  private static String lastWord(String name) {
    String[] words = name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", 0);
    return words.length == 0 ? "" : words[words.length - 1].toLowerCase(Locale.ROOT);
  }
}
