package io.oddment.spark.catalyst.binding;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.catalyst.version.Shim;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.FunctionTableSubqueryArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.RuntimeReplaceable;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.optimizer.ComputeCurrentTime;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.OneRowRelation;
import org.apache.spark.sql.catalyst.trees.TreePattern;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;
import org.apache.spark.sql.catalyst.util.IntervalUtils;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.DayTimeIntervalType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.apache.spark.unsafe.types.CalendarInterval;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Turns the expressions of a call into {@link Argument}s. */
public final class Arguments {
  private Arguments() {}

  static Argument of(Expression expression, OuterCtes ctes) {
    Expression value =
        expression instanceof NamedArgumentExpression named ? named.value() : expression;
    return new Argument(
        expression instanceof NamedArgumentExpression named ? named.key() : null,
        value instanceof FunctionTableSubqueryArgumentExpression table
            ? tableOf(table, ctes)
            : valueOf(value));
  }

  /** Reads text such as "90 minutes". Months have no fixed length, and give nothing. */
  public static Optional<Duration> parseInterval(String text) {
    return Optional.ofNullable(IntervalUtils.safeStringToInterval(UTF8String.fromString(text)))
        .filter(interval -> interval.months == 0)
        .map(Arguments::lengthOf);
  }

  /** Reads text such as "3 months" or "1 year", and no other length of time. */
  public static Optional<java.time.Period> parseMonths(String text) {
    return Optional.ofNullable(IntervalUtils.safeStringToInterval(UTF8String.fromString(text)))
        .filter(interval -> lengthOf(interval).isZero())
        .map(interval -> java.time.Period.ofMonths(interval.months));
  }

  /** Reads text as a cast to TIMESTAMP does. */
  public static Optional<LocalDateTime> parseTime(String text) {
    ZoneId zone = Sessions.zone(SparkSession.active());
    return Scala.optional(DateTimeUtils.stringToTimestamp(UTF8String.fromString(text), zone))
        .map(
            micros ->
                LocalDateTime.ofInstant(
                    Instant.EPOCH.plus((Long) micros, ChronoUnit.MICROS), zone));
  }

  static @Nullable Object valueOf(Expression expression) {
    Expression replaced =
        withTime(expression).transformUp(Scala.total(Arguments::replaceForRuntime));
    Object unusable = new Argument.Unusable(expression.sql());
    return replaced.foldable()
        ? toJava(replaced.eval(null), replaced.dataType(), unusable)
        : unusable;
  }

  /** Spark evaluates current_date() and its kin only by a rule for plans. */
  private static Expression withTime(Expression expression) {
    return expression.containsPattern(TreePattern.CURRENT_LIKE())
        ? ComputeCurrentTime.apply(
                new org.apache.spark.sql.catalyst.plans.logical.Filter(
                    expression, new OneRowRelation()))
            .expressions()
            .head()
        : expression;
  }

  private static Expression replaceForRuntime(Expression expression) {
    return expression instanceof RuntimeReplaceable replaceable
        ? replaceable.replacement()
        : expression;
  }

  private static @Nullable Object toJava(@Nullable Object value, DataType type, Object unusable) {
    if (value == null || value instanceof Boolean) {
      return value;
    } else if (value instanceof UTF8String) {
      return value.toString();
    } else if (value instanceof Decimal decimal) {
      return decimal.toJavaBigDecimal();
    } else if (type instanceof NumericType) {
      return value;
    } else if (type instanceof DayTimeIntervalType) {
      return Duration.of((Long) value, ChronoUnit.MICROS);
    } else if (type instanceof org.apache.spark.sql.types.YearMonthIntervalType) {
      return java.time.Period.ofMonths((Integer) value);
    } else if (type instanceof DateType) {
      return LocalDate.ofEpochDay((Integer) value).atStartOfDay();
    } else if (type instanceof TimestampNTZType || type instanceof TimestampType) {
      return LocalDateTime.ofInstant(
          Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS),
          type instanceof TimestampType ? Sessions.zone(SparkSession.active()) : ZoneOffset.UTC);
    } else if (value instanceof CalendarInterval interval && interval.months == 0) {
      return lengthOf(interval);
    } else if (value instanceof ArrayData values && type instanceof ArrayType array) {
      return Arrays.stream(values.toObjectArray(array.elementType()))
          .map(element -> toJava(element, array.elementType(), unusable))
          .toList();
    }
    return unusable;
  }

  private static Duration lengthOf(CalendarInterval interval) {
    return interval.extractAsDuration().plusDays(interval.days);
  }

  private static Argument.Table tableOf(
      FunctionTableSubqueryArgumentExpression table, OuterCtes ctes) {
    List<String> orderBy = new ArrayList<>();
    for (SortOrder order : Shim.orderBy(table)) {
      if (!order.isAscending()) {
        throw AnalysisErrors.raise(
            "A series is read from its earliest row. Remove DESC from ORDER BY "
                + order.child().sql()
                + ".");
      }
      orderBy.add(referenceOf(order.child()));
    }
    LogicalPlan plan = ctes.hide(table.plan());
    return new Argument.Table(
        Shim.dataset(SparkSession.active(), plan),
        !plan.fastEquals(table.plan()),
        Shim.partitionBy(table).stream().map(Arguments::referenceOf).toList(),
        orderBy);
  }

  private static String referenceOf(Expression expression) {
    return BareNames.referenceOf(expression)
        .orElseThrow(
            () ->
                AnalysisErrors.raise(
                    "PARTITION BY and ORDER BY take column names here, not "
                        + expression.sql()
                        + ". Compute it as a column inside TABLE(SELECT ...)."));
  }
}
