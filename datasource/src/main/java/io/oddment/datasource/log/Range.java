package io.oddment.datasource.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The values that a column has in some files. The ends are both a Long, a Double or a String, or
 * both null if every value is NULL.
 */
public record Range(@Nullable Object min, @Nullable Object max, boolean hasNulls)
    implements Serializable {
  public Range {
    boolean ordered = min instanceof Long || min instanceof Double || min instanceof String;
    if ((min != null || max != null || !hasNulls)
        && !(ordered
            && min != null
            && max != null
            && min.getClass() == max.getClass()
            && compare(min, max) <= 0)) {
      throw new IllegalArgumentException("a column's range is not valid");
    }
  }

  /** Takes two ends of one kind. Text is ordered by its UTF-8 bytes, as in Spark. */
  public static int compare(Object left, Object right) {
    if (left instanceof String text) {
      return Arrays.compareUnsigned(text.getBytes(UTF_8), ((String) right).getBytes(UTF_8));
    }
    return left instanceof Long whole
        ? whole.compareTo((Long) right)
        : ((Double) left).compareTo((Double) right);
  }

  /** The ranges of two sets of files together. A column that either lacks is unknown. */
  static Map<String, Range> union(Map<String, Range> first, Map<String, Range> second) {
    Map<String, Range> both = new HashMap<>();
    first.forEach(
        (column, range) -> {
          Range other = second.get(column);
          if (other != null) {
            both.put(
                column,
                new Range(
                    outer(range.min, other.min, -1),
                    outer(range.max, other.max, 1),
                    range.hasNulls || other.hasNulls));
          }
        });
    return both;
  }

  private static @Nullable Object outer(@Nullable Object one, @Nullable Object other, int side) {
    return one == null || (other != null && side * compare(other, one) > 0) ? other : one;
  }
}
