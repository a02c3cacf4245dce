package io.oddment.core.cause;

import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Tells a category from an identifier, and from a column that only names the period. */
final class Categories {
  /** A column with fewer values than this is never taken for a key, however small the table. */
  private static final int LEAST_IDENTIFIERS = 20;

  private Categories() {}

  /** Takes the number of rows with each value, in the input and in the baseline. */
  static boolean looksLikeOne(Dictionary values, double[] now, double[] before) {
    return (mostlyRecurs(now, before) || mostlyRecurs(before, now)) && !isKey(values, now);
  }

  /**
   * Whether most rows of one side have a value that the other side has too. New rows bring new
   * invoice numbers and load dates, but the same countries.
   */
  private static boolean mostlyRecurs(double[] rows, double[] otherRows) {
    double recurring =
        IntStream.range(0, rows.length)
            .filter(i -> otherRows[i] > 0)
            .mapToDouble(i -> rows[i])
            .sum();
    return 2 * recurring > StatUtils.sum(rows);
  }

  /**
   * Whether the column is a key, whose values recur too when the sides are snapshots of one table.
   * Most values must hold a digit, since in rows that are already summed a name also comes only
   * once.
   */
  private static boolean isKey(Dictionary values, double[] rows) {
    long codes =
        IntStream.range(0, values.size())
            .filter(i -> String.valueOf(values.value(i)).chars().anyMatch(Character::isDigit))
            .count();
    return values.size() >= LEAST_IDENTIFIERS
        && StatUtils.max(rows) <= 1
        && 2 * codes > values.size();
  }
}
