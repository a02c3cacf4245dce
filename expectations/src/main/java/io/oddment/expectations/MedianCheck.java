package io.oddment.expectations;

import static org.apache.spark.sql.functions.array_sort;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/**
 * The exact median, in two scans: a sketch encloses it, and the second fetches what lies inside.
 */
final class MedianCheck implements Check {
  /** Spark's sketch is off by at most a ten-thousandth of the rows, so these enclose the median. */
  private static final double[] AROUND_MEDIAN = {0.4995, 0.5005};

  private static final int SKETCH_ACCURACY = 10_000;

  private final Column value;
  private final Bounds bounds;

  private final Figure<Long> count;
  private final Figure<Double> lowerEnd;
  private final Figure<Double> upperEnd;

  MedianCheck(Kwargs kwargs) {
    this.value = nanvl(kwargs.numericColumn().asDouble(), lit(null).cast(DoubleType));
    this.bounds = Bounds.of(kwargs, DoubleType);
    Column sketch = functions.percentile_approx(value, lit(AROUND_MEDIAN), lit(SKETCH_ACCURACY));
    this.count = Figure.rowsWhere(value.isNotNull());
    this.lowerEnd = Figure.number(sketch.getItem(0));
    this.upperEnd = Figure.number(sketch.getItem(1));
  }

  @Override
  public List<Figure<?>> firstScan() {
    return List.of(count, lowerEnd, upperEnd);
  }

  @Override
  public Rest after(Measured first) {
    long values = first.get(count);
    if (values == 0) {
      return Rest.of(unused -> outcome(Double.NaN));
    }
    Enclosure around = new Enclosure(value, first.get(lowerEnd), first.get(upperEnd));
    return new Rest(
        lit(true),
        around.figures(),
        second ->
            outcome(
                around.valueAt((values - 1) / 2, second) / 2
                    + around.valueAt(values / 2, second) / 2));
  }

  private Outcome outcome(double median) {
    return Outcome.observed(
        !Double.isNaN(median) && bounds.contain(median),
        Json.MAPPER.valueToTree(Double.isFinite(median) ? median : null));
  }

  /** The values between two ends, and their ranks among all the values. */
  private static final class Enclosure {
    private final double lower;
    private final double upper;
    private final Figure<Long> upToLower;
    private final Figure<Long> upToUpper;
    private final Figure<String> inside;
    private final Figure<Double> nextAbove;

    Enclosure(Column value, double lower, double upper) {
      this.lower = lower;
      this.upper = upper;
      this.upToLower = Figure.rowsWhere(value.leq(lower));
      this.upToUpper = Figure.rowsWhere(value.leq(upper));
      Column between = when(value.gt(lower).and(value.lt(upper)), value);
      this.inside = Figure.text(Json.of(List.of(array_sort(collect_list(between)).as("inside"))));
      this.nextAbove = Figure.number(min(when(value.gt(upper), value)));
    }

    List<Figure<?>> figures() {
      return List.of(upToLower, upToUpper, inside, nextAbove);
    }

    double valueAt(long rank, Measured measured) {
      long offset = rank - measured.get(upToLower);
      if (offset < 0) {
        return lower;
      }
      JsonNode sorted = Json.parse(measured.get(inside)).path("inside");
      if (offset < sorted.size()) {
        return sorted.path((int) offset).asDouble();
      }
      // With few rows, both ends can be the lower of the two middle values.
      return rank < measured.get(upToUpper) ? upper : measured.get(nextAbove);
    }
  }
}
