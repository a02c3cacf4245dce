package io.oddment.expectations;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.hash;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.stddev_samp;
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
    Figure<Long> rows = Figure.rows();
    Figure<Long> present = Figure.rowsWhere(value.isNotNull());
    Figure<Double> mean = Figure.number(avg(value.cast(DoubleType)));
    Figure<Double> deviation = Figure.number(stddev_samp(value));
    return new Check() {
      @Override
      public List<Figure<?>> firstScan() {
        return List.of(rows, present, mean, deviation);
      }

      @Override
      public Rest after(Measured first) {
        Double spread = first.find(deviation);
        Column z =
            value.minus(first.find(mean)).divide(Objects.equals(spread, 0.0) ? null : spread);
        Column unexpected = doubleSided ? abs(z).geq(Math.abs(threshold)) : z.geq(threshold);
        Figure<Long> failed = Figure.rowsWhere(unexpected);
        Figure<String> examples = examples(format, unexpected, List.of(column));
        return new Rest(
            unexpected,
            List.of(failed, examples),
            measured ->
                Outcome.ofRows(
                        measured.get(rows),
                        OptionalLong.of(measured.get(present)),
                        measured.get(failed),
                        mostly)
                    .listing(format, Examples.read(measured.find(examples))));
      }
    };
  }

  private static Check onValues(Kwargs kwargs, InputColumn column, Column expected) {
    return new Condition(
        kwargs, List.of(column), Optional.of(column.column().isNotNull()), expected);
  }

  /** Ranked by a hash, so that few of the failing rows need to be written out. */
  private static Figure<String> examples(
      ResultFormat format, Column unexpected, List<InputColumn> columns) {
    Column[] values = Columns.array(InputColumn.columns(columns));
    Column rank =
        columns.stream().allMatch(column -> Columns.canSort(column.type())) ? hash(values) : lit(0);
    return Figure.text(
        Examples.of(
            format.examples(),
            unexpected,
            rank,
            format.example(values.length == 1 ? values[0] : array(values), List.of())));
  }

  /** Counts in the first scan, and fetches examples in the second only if there are any. */
  private static final class Condition implements Check {

    private final List<InputColumn> columns;
    private final Figure<Long> rows = Figure.rows();
    private final Optional<Figure<Long>> considered;
    private final Figure<Long> failed;
    private final Column unexpected;
    private final double mostly;
    private final ResultFormat format;

    Condition(
        Kwargs kwargs, List<InputColumn> columns, Optional<Column> considered, Column expected) {
      this.columns = columns;
      this.considered = considered.map(Figure::rowsWhere);
      this.unexpected = considered.orElse(lit(true)).and(not(expected));
      this.failed = Figure.rowsWhere(unexpected);
      this.mostly = kwargs.mostly();
      this.format = kwargs.format();
    }

    @Override
    public List<Figure<?>> firstScan() {
      return List.of(rows, considered.orElse(rows), failed);
    }

    @Override
    public Rest after(Measured first) {
      if (first.get(failed) == 0 || format.examples() == 0) {
        return Rest.of(measured -> outcome(measured, List.of()));
      }
      Figure<String> examples = examples(format, unexpected, columns);
      return new Rest(
          unexpected,
          List.of(examples),
          measured -> outcome(measured, Examples.read(measured.find(examples))));
    }

    private Outcome outcome(Measured measured, List<JsonNode> examples) {
      OptionalLong base = considered.stream().mapToLong(measured::get).findFirst();
      return Outcome.ofRows(measured.get(rows), base, measured.get(failed), mostly)
          .listing(format, examples);
    }
  }
}
