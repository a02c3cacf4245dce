package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.signum;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import io.oddment.core.Scores;
import io.oddment.core.sigma.SigmaMethod;
import io.oddment.functions.sigma.catalyst.SigmaBounds;
import io.oddment.spark.catalyst.binding.Help;
import io.oddment.spark.catalyst.binding.Operands;
import io.oddment.spark.catalyst.binding.Registrar;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.Optional;
import java.util.function.BinaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.StructType;

/** The three-sigma recipe as ordinary SQL functions, for GROUP BY and window clauses. */
public final class SigmaFunctions {
  private static final String BOUNDED =
      " FROM (SELECT level, sigma_bounds(level) OVER (PARTITION BY station) AS b FROM readings)";

  private SigmaFunctions() {}

  public static void register(Registrar registrar) {
    registrar.function(
        new Help(
            "sigma_bounds",
            "sigma_bounds(value[, k]) - The count, mean and sample deviation of the finite values,"
                + " and the mean plus and minus k deviations.",
            "* value (required) - a number\n* k (default 3) - a constant above 0",
            "SELECT station, sigma_bounds(level, 2.5) FROM readings GROUP BY station"),
        SigmaFunctions::bounds);
    String arguments =
        "* value (required) - a number\n* bounds (required) - a result of sigma_bounds";
    registrar.function(
        new Help(
            "is_outlier",
            "is_outlier(value, bounds) - Whether the value is infinite or strictly outside the"
                + " bounds; never NULL.",
            arguments,
            "SELECT is_outlier(level, b)" + BOUNDED),
        operands -> withBounds(operands, SigmaFunctions::isOutlier));
    registrar.function(
        new Help(
            "sigma_score",
            "sigma_score(value, bounds) - The signed number of deviations from the mean.",
            arguments,
            "SELECT sigma_score(level, b)" + BOUNDED),
        operands -> withBounds(operands, SigmaFunctions::score));
  }

  private static Operands.Result bounds(Operands operands) {
    operands.expectCount(1, 2).expectNumber(0);
    Object k = operands.count() == 2 ? operands.constant(1) : SigmaMethod.STDDEV.defaultK();
    return SigmaBounds.of(
        operands,
        Optional.ofNullable(k)
            .flatMap(SigmaArguments.K.converter())
            .orElseThrow(
                () -> operands.error("k must be a constant above 0, but it is " + Values.show(k))));
  }

  private static Operands.Result withBounds(Operands operands, BinaryOperator<Column> formula) {
    operands.expectCount(2, 2).expectNumber(0);
    if (!(operands.type(1) instanceof StructType bounds
        && List.of(bounds.fieldNames())
            .containsAll(List.of("mean", "stddev", "lower_bound", "upper_bound")))) {
      throw operands.error(
          "argument 2 must be a result of sigma_bounds, but it is " + operands.type(1).sql());
    }
    return operands.formula(
        columns ->
            formula.apply(
                nanvl(columns.get(0).cast(DoubleType), lit(null).cast(DoubleType)),
                columns.get(1)));
  }

  private static Column isOutlier(Column value, Column bounds) {
    Column outside =
        value.lt(bounds.getField("lower_bound")).or(value.gt(bounds.getField("upper_bound")));
    return coalesce(abs(value).equalTo(Double.POSITIVE_INFINITY).or(outside), lit(false));
  }

  private static Column score(Column value, Column bounds) {
    Column mean = bounds.getField("mean");
    Column distance = value.minus(mean);
    Column spread = greatest(bounds.getField("stddev"), abs(mean).multiply(Scores.ROUNDING_NOISE));
    return when(
        bounds.getField("stddev").isNotNull(),
        when(abs(distance).lt(spread.multiply(Scores.MAX)), distance.divide(spread))
            .otherwise(signum(distance).multiply(Scores.MAX)));
  }
}
