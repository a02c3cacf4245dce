package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.array_sort;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.connector.read.Scan;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/**
 * The exact median, in two scans: a sketch encloses it, and the second fetches what lies inside.
 */
final class MedianCheck implements Check {
  /** Spark's sketch is off by at most a ten-thousandth of the rows, so these enclose the median. */
  private static final double[] AROUND_MEDIAN = {0.4995, 0.5005};

  private static final int SKETCH_ACCURACY = 10_000;

  private final Column value;
  private final Bounds bounds;

  MedianCheck(Kwargs kwargs) {
    this.value = nanvl(kwargs.numericColumn().asDouble(), lit(null).cast(DoubleType));
    this.bounds = Bounds.of(kwargs, DoubleType);
  }

  @Override
  public List<Column> firstScan() {
    Column sketch = functions.percentile_approx(value, lit(AROUND_MEDIAN), lit(SKETCH_ACCURACY));
    return List.of(count(value), sketch.getItem(0), sketch.getItem(1));
  }

  @Override
  public Scan secondScan(List<@Nullable Object> first) {
    Column above = value.gt(first.get(1));
    Column inside = above.and(value.lt(first.get(2)));
    return new Scan(
        lit(true),
        List.of(
            count(when(not(above), 1)),
            count(when(inside, 1)),
            Json.of(List.of(array_sort(collect_list(when(inside, value))).as("inside"))),
            min(when(value.gt(first.get(2)), value)),
            count(when(value.leq(first.get(2)), 1))));
  }

  @Override
  public Outcome outcome(Measured measured) {
    long count = measured.count(0);
    double median =
        count == 0
            ? Double.NaN
            : valueAt((count - 1) / 2, measured) / 2 + valueAt(count / 2, measured) / 2;
    return Outcome.observed(
        !Double.isNaN(median) && bounds.contain(median),
        Json.MAPPER.valueToTree(Double.isFinite(median) ? median : null));
  }

  private static double valueAt(long rank, Measured measured) {
    List<@Nullable Object> second = measured.second();
    long inside = rank - (Long) requireNonNull(second.get(0));
    if (inside < 0) {
      return (Double) requireNonNull(measured.first().get(1));
    }
    if (inside < (Long) requireNonNull(second.get(1))) {
      return Json.parse((String) requireNonNull(second.get(2)))
          .path("inside")
          .path((int) inside)
          .asDouble();
    }
    // With few rows, both ends of the enclosure can be the lower of the two middle values.
    boolean atUpperEnd = rank < (Long) requireNonNull(second.get(4));
    return (Double) requireNonNull(atUpperEnd ? measured.first().get(2) : second.get(3));
  }
}
