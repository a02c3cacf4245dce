package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.isnan;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.Direction;
import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Wording;
import io.oddment.core.sigma.SigmaRule;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.spark.catalyst.column.Columns;
import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.unsafe.types.UTF8String;

/** The added columns of {@code outlier_sigma}, as expressions that Spark compiles. */
record SigmaVerdict(SigmaArguments arguments, SigmaRule rule) {
  private static final List<String> LIMITS =
      Stream.of("center", "low", "high", "spread", "lower", "upper")
          .map(name -> "_oddment_limit_" + name)
          .toList();

  /** Generated code needs its strings in Spark's own type. */
  public record Reason(SigmaRule rule) implements Serializable {
    public UTF8String of(double value, double center, double low, double high, double spread) {
      return UTF8String.fromString(rule.reason(value, center, low, high, spread));
    }

    public UTF8String ofInfinite(double value) {
      return UTF8String.fromString(Wording.infinite(rule.column(), value));
    }
  }

  /**
   * What {@link #columns} needs of a band with the fields of {@link Bands#SCHEMA}. The centre is
   * NULL if it has too few rows.
   */
  List<Column> limits(List<Column> band) {
    Column center = when(band.get(0).geq(rule.minRows()), band.get(1));
    List<Column> limits =
        List.of(
            center,
            band.get(2),
            band.get(3),
            band.get(4),
            Columns.invoke(rule, "lowerBound", DoubleType, center, band.get(2), band.get(4)),
            Columns.invoke(rule, "upperBound", DoubleType, center, band.get(3), band.get(4)));
    return IntStream.range(0, limits.size())
        .mapToObj(i -> limits.get(i).as(LIMITS.get(i)))
        .toList();
  }

  /** The columns of {@link DetectorOutput#BANDED}, for rows that have their {@link #limits}. */
  List<Column> columns() {
    List<Column> limits = LIMITS.stream().map(functions::col).toList();
    Column value = arguments.value().asDouble();
    Column center = limits.get(0);
    Column lower = limits.get(4);
    Column upper = limits.get(5);
    Column[] operands = {value, center, limits.get(1), limits.get(2), limits.get(3)};

    Column missing =
        arguments.time().stream()
            .map(time -> time.ticks().isNull())
            .reduce(value.isNull().or(isnan(value)), Column::or);
    Column infinite = abs(value).equalTo(Double.POSITIVE_INFINITY);
    Column flagged =
        when(missing, false)
            .when(infinite, true)
            .when(
                value.gt(upper).or(value.lt(lower)),
                Columns.invoke(rule, "flags", BooleanType, operands))
            .otherwise(false)
            .eqNullSafe(true);
    Column nothing = lit(null).cast(DoubleType);
    Reason reason = new Reason(rule);
    return List.of(
        flagged,
        when(missing, nothing)
            .when(infinite, Scores.MAX)
            .otherwise(Columns.invoke(rule, "score", DoubleType, operands)),
        when(missing, Status.MISSING.label())
            .when(center.isNotNull().or(infinite), Status.OK.label())
            .otherwise(Status.TOO_FEW_ROWS.label()),
        when(
            flagged,
            coalesce(
                Columns.invoke(reason, "of", StringType, operands),
                Columns.invoke(reason, "ofInfinite", StringType, value))),
        center,
        rule.direction() == Direction.ABOVE ? nothing : lower,
        rule.direction() == Direction.BELOW ? nothing : upper);
  }
}
