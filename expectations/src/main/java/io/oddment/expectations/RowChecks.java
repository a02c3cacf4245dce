package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.stddev_samp;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.function.InputColumn;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.connector.read.Scan;
import org.jspecify.annotations.Nullable;

/** The expectations that judge each row. As in SQL, a condition that is NULL is not a failure. */
final class RowChecks {
  private RowChecks() {}

  static Check isNull(Kwargs kwargs, boolean wanted) {
    Column value = kwargs.column("column").column();
    return new Condition(
        kwargs, value, Optional.empty(), wanted ? value.isNull() : value.isNotNull());
  }

  static Check between(Kwargs kwargs) {
    InputColumn column = kwargs.column("column");
    return onValues(
        kwargs,
        column.column(),
        Bounds.of(kwargs, column.type()).requireOne().contain(column.column()));
  }

  static Check lengthBetween(Kwargs kwargs) {
    Column value = kwargs.column("column").column();
    return onValues(kwargs, value, Bounds.of(kwargs, LongType).requireOne().contain(length(value)));
  }

  static Check inSet(Kwargs kwargs, boolean wanted) {
    Column value = kwargs.column("column").column();
    // With a NULL in the list, SQL's IN is never false, and the expectation could never fail.
    Object[] members =
        kwargs.list("value_set").stream().map(Kwargs::toJava).filter(Objects::nonNull).toArray();
    return onValues(kwargs, value, value.isin(members).equalTo(wanted));
  }

  static Check matchesRegex(Kwargs kwargs, boolean wanted) {
    Column value = kwargs.column("column").column();
    return onValues(
        kwargs,
        value,
        value.rlike(Pattern.compile(kwargs.text("regex")).pattern()).equalTo(wanted));
  }

  static Check pairGreater(Kwargs kwargs) {
    Column a = kwargs.column("column_A").column();
    Column b = kwargs.column("column_B").column();
    Column ignored =
        switch (kwargs.choice(
            "ignore_row_if", "both_values_are_missing", "either_value_is_missing", "neither")) {
          case "both_values_are_missing" -> a.isNull().and(b.isNull());
          case "either_value_is_missing" -> a.isNull().or(b.isNull());
          default -> lit(false);
        };
    return new Condition(
        kwargs,
        array(a, b),
        Optional.of(not(ignored)),
        kwargs.flag("or_equal", false) ? a.geq(b).or(a.eqNullSafe(b)) : a.gt(b));
  }

  static Check zScores(Kwargs kwargs) {
    Column value = kwargs.numericColumn().column();
    double threshold = kwargs.get("threshold", "a number", JsonNode::isNumber).asDouble();
    boolean doubleSided =
        kwargs.get("double_sided", "true or false", JsonNode::isBoolean).asBoolean();
    double mostly = kwargs.mostly();
    ResultFormat format = kwargs.format();
    return new Check() {
      @Override
      public List<Column> firstScan() {
        return List.of(
            count(lit(1)), count(value), avg(value.cast(DoubleType)), stddev_samp(value));
      }

      @Override
      public Scan secondScan(List<@Nullable Object> first) {
        Column z =
            value
                .minus(first.get(2))
                .divide(Objects.equals(first.get(3), 0.0) ? null : first.get(3));
        Column unexpected = doubleSided ? abs(z).geq(Math.abs(threshold)) : z.geq(threshold);
        return new Scan(
            unexpected, List.of(count(when(unexpected, 1)), examples(format, unexpected, value)));
      }

      @Override
      public Outcome outcome(Measured measured) {
        return Outcome.ofRows(
                measured.count(0),
                OptionalLong.of(measured.count(1)),
                (Long) requireNonNull(measured.second().get(0)),
                mostly)
            .listing(format, Examples.read(measured.second().get(1)));
      }
    };
  }

  private static Check onValues(Kwargs kwargs, Column value, Column expected) {
    return new Condition(kwargs, value, Optional.of(value.isNotNull()), expected);
  }

  private static Column examples(ResultFormat format, Column unexpected, Column value) {
    return Examples.of(
        format.examples(), lit(0), when(unexpected, format.example(value, List.of())));
  }

  /** Counts in the first scan, and fetches examples in the second only if there are any. */
  private static final class Condition implements Check {

    private final Column value;
    private final Optional<Column> considered;
    private final Column unexpected;
    private final double mostly;
    private final ResultFormat format;

    Condition(Kwargs kwargs, Column value, Optional<Column> considered, Column expected) {

      this.value = value;
      this.considered = considered;
      this.unexpected = considered.orElse(lit(true)).and(not(expected));
      this.mostly = kwargs.mostly();
      this.format = kwargs.format();
    }

    @Override
    public List<Column> firstScan() {
      return List.of(
          count(lit(1)), count(when(considered.orElse(lit(true)), 1)), count(when(unexpected, 1)));
    }

    @Override
    public Scan secondScan(List<@Nullable Object> first) {
      return Objects.equals(first.get(2), 0L) || format.examples() == 0
          ? Scan.NONE
          : new Scan(unexpected, List.of(examples(format, unexpected, value)));
    }

    @Override
    public Outcome outcome(Measured measured) {
      return Outcome.ofRows(
              measured.count(0),
              considered.isPresent() ? OptionalLong.of(measured.count(1)) : OptionalLong.empty(),
              measured.count(2),
              mostly)
          .listing(
              format,
              measured.second().isEmpty() ? List.of() : Examples.read(measured.second().get(0)));
    }
  }
}
