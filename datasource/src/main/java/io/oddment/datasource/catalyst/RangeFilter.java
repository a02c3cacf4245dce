package io.oddment.datasource.catalyst;

import io.oddment.datasource.log.Range;
import io.oddment.spark.catalyst.version.Scala;
import java.util.Map;
import java.util.Objects;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.EqualTo;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.InSet;
import org.apache.spark.sql.catalyst.expressions.IsNotNull;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Or;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Works out from the ranges of some rows which truth values a condition can have on them. */
final class RangeFilter {
  private RangeFilter() {}

  /** The truth values that are not ruled out. */
  record Outcomes(boolean isTrue, boolean isFalse, boolean isNull) {
    static final Outcomes ANY = new Outcomes(true, true, true);
    static final Outcomes FALSE = new Outcomes(false, true, false);

    Outcomes not() {
      return new Outcomes(/* isTrue= */ isFalse, /* isFalse= */ isTrue, isNull);
    }

    Outcomes and(Outcomes other) {
      return new Outcomes(isTrue && other.isTrue, isFalse || other.isFalse, isNull || other.isNull);
    }

    Outcomes or(Outcomes other) {
      return not().and(other.not()).not();
    }
  }

  /** Takes an optimised condition, so that its constants are literals. */
  static Outcomes of(Expression condition, Map<String, Range> ranges) {
    if (condition instanceof And both) {
      return of(both.left(), ranges).and(of(both.right(), ranges));
    } else if (condition instanceof Or either) {
      return of(either.left(), ranges).or(of(either.right(), ranges));
    } else if (condition instanceof Not not) {
      return of(not.child(), ranges).not();
    } else if (condition instanceof IsNull test) {
      return ofNullTest(rangeOf(test.child(), ranges));
    } else if (condition instanceof IsNotNull test) {
      return ofNullTest(rangeOf(test.child(), ranges)).not();
    } else if (condition instanceof In in) {
      return Scala.<Expression>list(in.list()).stream()
          .map(item -> of(new EqualTo(in.value(), item), ranges))
          .reduce(Outcomes.FALSE, Outcomes::or);
    } else if (condition instanceof InSet in) {
      return Scala.<Object>list(in.hset()).stream()
          .map(
              item -> of(new EqualTo(in.child(), new Literal(item, in.child().dataType())), ranges))
          .reduce(Outcomes.FALSE, Outcomes::or);
    } else if (condition instanceof BinaryComparison comparison) {
      return ofComparison(
          comparison, rangeOf(comparison.left(), ranges), rangeOf(comparison.right(), ranges));
    }
    Range truth = rangeOf(condition, ranges);
    return truth == null
        ? Outcomes.ANY
        : new Outcomes(
            Objects.equals(truth.max(), 1L), Objects.equals(truth.min(), 0L), truth.hasNulls());
  }

  private static Outcomes ofNullTest(@Nullable Range range) {
    return range == null
        ? Outcomes.ANY
        : new Outcomes(range.hasNulls(), range.min() != null, false);
  }

  private static Outcomes ofComparison(
      BinaryComparison comparison, @Nullable Range left, @Nullable Range right) {
    if (left == null || right == null || comparison instanceof EqualNullSafe) {
      return Outcomes.ANY;
    } else if (left.min() == null
        || left.max() == null
        || right.min() == null
        || right.max() == null) {
      return new Outcomes(false, false, true);
    } else if (left.min().getClass() != right.min().getClass()) {
      return Outcomes.ANY;
    }
    int lowest = Range.compare(left.min(), right.max());
    int highest = Range.compare(left.max(), right.min());
    boolean less = lowest < 0;
    boolean equal = lowest <= 0 && highest >= 0;
    boolean greater = highest > 0;
    boolean nulls = left.hasNulls() || right.hasNulls();
    return switch (comparison.symbol()) {
      case "=" -> new Outcomes(equal, less || greater, nulls);
      case "<" -> new Outcomes(less, equal || greater, nulls);
      case "<=" -> new Outcomes(less || equal, greater, nulls);
      case ">" -> new Outcomes(greater, less || equal, nulls);
      case ">=" -> new Outcomes(greater || equal, less, nulls);
      default -> Outcomes.ANY;
    };
  }

  private static @Nullable Range rangeOf(Expression expression, Map<String, Range> ranges) {
    if (expression instanceof AttributeReference column) {
      Range logged = ranges.get(column.name());
      return logged == null ? null : StoredTimes.widen(logged, column.dataType());
    } else if (!(expression instanceof Literal literal)) {
      return null;
    } else if (literal.value() == null) {
      return new Range(null, null, true);
    } else {
      Object end = endOf(literal.value(), literal.dataType());
      return end == null ? null : new Range(end, end, false);
    }
  }

  /** A value as the log would store it; null if it would not. */
  private static @Nullable Object endOf(Object value, DataType type) {
    if (value instanceof Boolean truth) {
      return truth ? 1L : 0L;
    } else if (value instanceof Decimal decimal && type instanceof DecimalType digits) {
      return digits.precision() > Decimal.MAX_LONG_DIGITS()
          ? null
          : (Object) decimal.toJavaBigDecimal().movePointRight(digits.scale()).longValueExact();
    } else if (value instanceof Double || value instanceof Float) {
      return ((Number) value).doubleValue() + 0.0;
    } else if (value instanceof Number whole) {
      return whole.longValue();
    }
    boolean isPlainText =
        type.equals(DataTypes.StringType) && UTF8String.fromString(value.toString()).equals(value);
    return isPlainText ? value.toString() : null;
  }
}
