package io.oddment.core.kmeans;

import io.oddment.core.stats.ColumnMoments;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Set;

/**
 * Recognises a column of identifiers that a few rows share each, such as invoice numbers. New rows
 * bring new identifiers, so as a feature the column would make every new row an anomaly.
 */
final class Identifiers {
  /** Integers are nearly consecutive if the row count is at least this share of their range. */
  static final double NEARLY_CONSECUTIVE = 0.5;

  /**
   * A column with fewer values than this is a fixed list of categories, however small the table.
   */
  private static final int LEAST_VALUES = 20;

  /**
   * An identifier has at least this many times as many distinct values as it has rows per value.
   */
  private static final double VALUES_PER_SHARER = 2;

  /**
   * The most rows per value, on average. An order or a visit has up to a few dozen rows, while the
   * rows of a product or a shop grow with the table.
   */
  private static final double MOST_SHARERS = 30;

  /** No single value of an identifier is in more than this share of the rows. */
  private static final double MOST_IN_ONE_VALUE = 0.2;

  /**
   * The values that repeat are regulars, the common values of a category, if they average at least
   * this many rows. See {@link #hasRegularsAmongStrays}.
   */
  private static final double TYPICAL_OF_A_REGULAR = 10;

  /**
   * Regulars must be less than this share of the distinct values. Real invoice numbers repeat far
   * more often: about three in four have several lines.
   */
  private static final double MOST_REGULARS = 0.25;

  /**
   * The minimum of a long-running counter is at least this many times its range. Years and air
   * pressure stay below that, at about 30 times their range.
   */
  private static final double FAR_FROM_ZERO = 100;

  /** A column whose name ends in one of these words holds labels, and not amounts. */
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

  /**
   * Whether a text column has many codes, each in a few rows. Most values must contain a digit,
   * since text without one is taken for a name, which is a category.
   */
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
   * Whether a column has many integers, spread evenly over their range. Amounts can look like that
   * too, so the name must also end in one of {@link #LABEL_WORDS}, or the values must lie {@link
   * #FAR_FROM_ZERO}.
   */
  static boolean isSharedNumber(String name, ColumnMoments moments, int column) {
    double rows = moments.count(column);
    double range = moments.maximum(column) - moments.minimum(column) + 1;
    // An even spread has a range of 3.46 deviations. A bell curve has many more.
    double deviationsInRange = range / moments.populationDeviation(column);
    return areMany(range, rows)
        && rows >= NEARLY_CONSECUTIVE * range
        && deviationsInRange > 3
        && deviationsInRange < 4
        && (LABEL_WORDS.contains(lastWord(name))
            || moments.minimum(column) >= FAR_FROM_ZERO * range);
  }

  /**
   * Whether a few values (regulars) have many rows each, and all the others (strays) have one. Such
   * a column is a category with a long tail. Invoices, in contrast, come in all sizes between one
   * line and many.
   */
  private static boolean hasRegularsAmongStrays(CategoryCounts counts) {
    LongSummaryStatistics repeated =
        counts.countsOfTexts().filter(count -> count > 1).summaryStatistics();
    return repeated.getAverage() >= TYPICAL_OF_A_REGULAR
        && repeated.getCount() < MOST_REGULARS * counts.countsOfTexts().count();
  }

  private static boolean areMany(double values, double rows) {
    return values >= LEAST_VALUES && values >= VALUES_PER_SHARER * rows / values;
  }

  /** Words are split at anything but a letter, and where a capital follows a small letter. */
  private static String lastWord(String name) {
    String[] words = name.split("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})", 0);
    return words.length == 0 ? "" : words[words.length - 1].toLowerCase(Locale.ROOT);
  }
}
