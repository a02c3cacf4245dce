package io.oddment.spark.sigma;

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
import io.oddment.core.sigma.SigmaRule;
import io.oddment.spark.catalyst.Columns;
import io.oddment.spark.detector.DetectorOutput;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.unsafe.types.UTF8String;

/** The added columns of {@code outlier_sigma}, as expressions that Spark compiles. */
final class SigmaVerdict {
  private SigmaVerdict() {}

  /** Generated code needs its strings in Spark's own type. */
  public record Reason(SigmaRule rule) implements Serializable {
    public UTF8String of(double value, double center, double low, double high, double spread) {
      return UTF8String.fromString(rule.reason(value, center, low, high, spread));
    }
  }

  /** Takes the fields of {@link Bands#SCHEMA}, and gives those of {@link DetectorOutput#BANDED}. */
  static List<Column> columns(
      Dataset<Row> rows, SigmaArguments arguments, SigmaRule rule, List<Column> band) {
    Column value = arguments.value().asDouble();
    Column center = band.get(1);
    Column low = band.get(2);
    Column high = band.get(3);
    Column spread = band.get(4);
    Column[] operands = {value, center, low, high, spread};

    Column missing =
        arguments.time().stream()
            .map(time -> time.ticks().isNull())
            .reduce(value.isNull().or(isnan(value)), Column::or);
    Column infinite = abs(value).equalTo(Double.POSITIVE_INFINITY);
    Column enough = band.get(0).geq(rule.minRows());
    Column flagged =
        coalesce(
            when(missing, false)
                .when(infinite, true)
                .when(enough, Columns.invoke(rows, rule, "flags", BooleanType, operands)),
            lit(false));
    Column[] reasonOperands =
        Arrays.stream(operands).map(operand -> coalesce(operand, lit(0.0))).toArray(Column[]::new);
    Column nothing = lit(null).cast(DoubleType);
    return List.of(
        flagged,
        when(missing, nothing)
            .when(infinite, Scores.MAX)
            .when(enough, Columns.invoke(rows, rule, "score", DoubleType, operands)),
        when(missing, Status.MISSING.label())
            .when(infinite.or(enough), Status.OK.label())
            .otherwise(Status.TOO_FEW_ROWS.label()),
        when(flagged, Columns.invoke(rows, new Reason(rule), "of", StringType, reasonOperands)),
        when(enough, center),
        rule.direction() == Direction.ABOVE
            ? nothing
            : when(
                enough, Columns.invoke(rows, rule, "lowerBound", DoubleType, center, low, spread)),
        rule.direction() == Direction.BELOW
            ? nothing
            : when(
                enough,
                Columns.invoke(rows, rule, "upperBound", DoubleType, center, high, spread)));
  }
}
