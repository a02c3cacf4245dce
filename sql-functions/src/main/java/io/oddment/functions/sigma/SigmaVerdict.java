package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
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
import io.oddment.core.sigma.Side;
import io.oddment.core.sigma.SigmaRule;
import io.oddment.spark.catalyst.column.Columns;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.unsafe.types.UTF8String;

/** The added columns of {@code outlier_sigma}, as expressions that Spark compiles. */
record SigmaVerdict(SigmaArguments arguments, SigmaRule rule) {
  // What the verdict needs of a band, worked out once for each band and not for each row.
  private static final String CENTER = "_oddment_limit_center";
  private static final String LOW = "_oddment_limit_low";
  private static final String HIGH = "_oddment_limit_high";
  private static final String SPREAD = "_oddment_limit_spread";
  private static final String LOWER = "_oddment_limit_lower";
  private static final String UPPER = "_oddment_limit_upper";

  /** Generated code needs its strings in Spark's own type. */
  public record Reason(SigmaRule rule) implements Serializable {
    public UTF8String of(double value, double center, double low, double high, double spread) {
      return UTF8String.fromString(rule.reason(value, center, low, high, spread));
    }

    public UTF8String ofInfinite(double value) {
      return UTF8String.fromString(Wording.infinite(rule.column(), value));
    }
  }

  /** What {@link #columns} needs of a band. The centre is NULL if it has too few rows. */
  List<Column> limits(BandColumns band) {
    Column center = when(band.count().geq(rule.minRows()), band.center());
    return List.of(
        center.as(CENTER),
        band.low().as(LOW),
        band.high().as(HIGH),
        band.spread().as(SPREAD),
        Columns.invoke(rule, "lowerBound", DoubleType, center, band.low(), band.spread()).as(LOWER),
        Columns.invoke(rule, "upperBound", DoubleType, center, band.high(), band.spread())
            .as(UPPER));
  }

  /**
   * The columns of {@link OutlierSigma#ADDED} and the details, for rows that have their {@link
   * #limits}.
   */
  List<Column> columns() {
    Column value = arguments.value().asDouble();
    Column center = col(CENTER);
    Column lower = col(LOWER);
    Column upper = col(UPPER);
    Column[] operands = {value, center, col(LOW), col(HIGH), col(SPREAD)};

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
        rule.direction() == Direction.BELOW ? nothing : upper,
        when(missing, nothing)
            .when(infinite, Scores.MAX)
            .otherwise(Columns.invoke(rule, "strength", DoubleType, operands)),
        when(
            flagged,
            when(value.gt(coalesce(center, lit(0.0))), Wording.label(Side.HIGH))
                .otherwise(Wording.label(Side.LOW))));
  }
}
