package io.oddment.expectations;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.hash;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.stddev_samp;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.spark.catalyst.column.Columns;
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
    InputColumn column = kwargs.column("column");
    return new Condition(
        kwargs, List.of(column), Optional.empty(), column.column().isNull().equalTo(wanted));
  }

  static Check between(Kwargs kwargs) {
    InputColumn column = kwargs.column("column");
    return onValues(
        kwargs, column, Bounds.of(kwargs, column.type()).requireOne().contain(column.column()));
  }

  static Check lengthBetween(Kwargs kwargs) {
    InputColumn column = kwargs.column("column");
    return onValues(
        kwargs, column, Bounds.of(kwargs, LongType).requireOne().contain(length(column.column())));
  }

  static Check inSet(Kwargs kwargs, boolean wanted) {
    InputColumn column = kwargs.column("column");
    // With a NULL in the list, SQL's IN is never false, and the expectation could never fail.
    Object[] members =
        kwargs.list("value_set").stream().map(Kwargs::toJava).filter(Objects::nonNull).toArray();
    return onValues(kwargs, column, column.column().isin(members).equalTo(wanted));
  }

  static Check matchesRegex(Kwargs kwargs, boolean wanted) {
    InputColumn column = kwargs.column("column");
    Pattern pattern = kwargs.pattern("regex");
    // Other types and collations are left to Spark's own rules.
    Column found =
        column.type().equals(StringType)
            ? Columns.invoke(new RegexSearch(pattern), "finds", BooleanType, column.column())
            : column.column().rlike(pattern.pattern());
    return onValues(kwargs, column, found.equalTo(wanted));
  }

  static Check pairGreater(Kwargs kwargs) {
    List<InputColumn> pair = List.of(kwargs.column("column_A"), kwargs.column("column_B"));
    Column a = pair.get(0).column();
    Column b = pair.get(1).column();
    Column ignored =
        switch (kwargs.choice(
            "ignore_row_if", "both_values_are_missing", "either_value_is_missing", "neither")) {
          case "both_values_are_missing" -> a.isNull().and(b.isNull());
          case "either_value_is_missing" -> a.isNull().or(b.isNull());
          default -> lit(false);
        };
    return new Condition(
        kwargs,
        pair,
        Optional.of(not(ignored)),
        kwargs.flag("or_equal", false) ? a.geq(b).or(a.eqNullSafe(b)) : a.gt(b));
  }

  static Check zScores(Kwargs kwargs) {
    InputColumn column = kwargs.numericColumn();
    Column value = column.column();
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
            unexpected,
            List.of(count(when(unexpected, 1)), examples(format, unexpected, List.of(column))));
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

  private static Check onValues(Kwargs kwargs, InputColumn column, Column expected) {
    return new Condition(
        kwargs, List.of(column), Optional.of(column.column().isNotNull()), expected);
  }

  /** Ranked by a hash, so that few of the failing rows need to be written out. */
  private static Column examples(
      ResultFormat format, Column unexpected, List<InputColumn> columns) {
    Column[] values = Columns.array(InputColumn.columns(columns));
    Column rank =
        columns.stream().allMatch(column -> Columns.canSort(column.type())) ? hash(values) : lit(0);
    return Examples.of(
        format.examples(),
        unexpected,
        rank,
        format.example(values.length == 1 ? values[0] : array(values), List.of()));
  }

  /** Counts in the first scan, and fetches examples in the second only if there are any. */
  private static final class Condition implements Check {

    private final List<InputColumn> columns;
    private final Optional<Column> considered;
    private final Column unexpected;
    private final double mostly;
    private final ResultFormat format;

    Condition(
        Kwargs kwargs, List<InputColumn> columns, Optional<Column> considered, Column expected) {
      this.columns = columns;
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
          : new Scan(unexpected, List.of(examples(format, unexpected, columns)));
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
