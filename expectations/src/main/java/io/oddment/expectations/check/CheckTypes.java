package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.types.DataTypes.LongType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.detector.BaselineCheck;
import io.oddment.expectations.detector.DetectorCheck;
import io.oddment.expectations.detector.HistoryCheck;
import io.oddment.expectations.kwargs.Bounds;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.suite.Expectation;
import io.oddment.expectations.suite.Severity;
import io.oddment.expectations.suite.SuiteParameters;
import io.oddment.expectations.value.Conditions;
import io.oddment.functions.arima.ArimaAnomaly;
import io.oddment.functions.kmeans.KMeansAnomaly;
import io.oddment.functions.rules.RuleAnomaly;
import io.oddment.functions.sigma.OutlierSigma;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Suggestions;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;

/** The types of expectation that can be run. */
public final class CheckTypes {
  private static final Map<String, Function<Kwargs, Step<Outcome>>> TYPES = new TreeMap<>();

  /** The types that run a query of their own, which may read any column. */
  private static final Map<String, Function<Kwargs, Step<Outcome>>> QUERIES =
      Map.of(
          "unexpected_rows_expectation",
          QueryCheck::of,
          "expect_table_to_match_its_history",
          HistoryCheck::of,
          "expect_table_to_match_baseline",
          BaselineCheck::of,
          "expect_column_values_to_be_within_sigma",
          kwargs -> DetectorCheck.of(new OutlierSigma(), kwargs),
          "expect_column_values_to_follow_forecast",
          kwargs -> DetectorCheck.of(new ArimaAnomaly(), kwargs),
          "expect_column_values_to_pass_sensor_rules",
          kwargs -> DetectorCheck.of(new RuleAnomaly(), kwargs),
          "expect_rows_to_fit_clusters",
          kwargs -> DetectorCheck.of(new KMeansAnomaly(), kwargs));

  static {
    TYPES.putAll(QUERIES);
  }

  // Each row.
  static {
    type("column_values_to_be_null", kwargs -> RowChecks.isNull(kwargs, true));
    type("column_values_to_not_be_null", kwargs -> RowChecks.isNull(kwargs, false));
    values("column_values_to_be_between", RowChecks::between);
    values("column_values_to_be_in_set", RowChecks::inSet);
    values("column_values_to_not_be_in_set", RowChecks::notInSet);
    values("column_value_lengths_to_be_between", RowChecks::lengthBetween);
    values("column_value_lengths_to_equal", RowChecks::lengthEquals);
    type("column_values_to_be_increasing", kwargs -> OrderCheck.of(kwargs, 1));
    type("column_values_to_be_decreasing", kwargs -> OrderCheck.of(kwargs, -1));
    type("column_value_z_scores_to_be_less_than", SpreadChecks::zScores);
    type("column_values_to_not_be_outliers", SpreadChecks::outliers);
  }

  // Text.
  static {
    values("column_values_to_match_regex", TextChecks::matchesRegex);
    values(
        "column_values_to_not_match_regex",
        (kwargs, column) -> not(TextChecks.regex(column, kwargs.text("regex"))));
    anyOrAll("column_values_to_match_regex_list", TextChecks::regexes);
    none("column_values_to_not_match_regex_list", TextChecks::regexes);
    values("column_values_to_match_like_pattern", TextChecks::like);
    values(
        "column_values_to_not_match_like_pattern",
        (kwargs, column) -> not(TextChecks.like(kwargs, column)));
    anyOrAll("column_values_to_match_like_pattern_list", TextChecks::likes);
    none("column_values_to_not_match_like_pattern_list", TextChecks::likes);
    values("column_values_to_match_strftime_format", TextChecks::strftime);
    values("column_values_to_be_json_parseable", (kwargs, column) -> TextChecks.json(column));
    values("column_values_to_match_json_schema", TextChecks::jsonSchema);
  }

  // Several columns.
  static {
    type(
        "column_pair_values_a_to_be_greater_than_b",
        kwargs -> RowChecks.pair(kwargs, (a, b) -> RowChecks.greater(kwargs, a, b)));
    type(
        "column_pair_values_to_be_equal",
        kwargs -> RowChecks.pair(kwargs, (a, b) -> RowChecks.equal(List.of(a, b))));
    type(
        "column_pair_values_to_be_in_set",
        kwargs -> RowChecks.pair(kwargs, (a, b) -> RowChecks.pairInSet(kwargs, a, b)));
    type(
        "multicolumn_sum_to_equal",
        kwargs -> RowChecks.several(kwargs, columns -> RowChecks.sumEquals(kwargs, columns)));
    type("multicolumn_values_to_be_equal", kwargs -> RowChecks.several(kwargs, RowChecks::equal));
    type(
        "select_column_values_to_be_unique_within_record",
        kwargs -> RowChecks.several(kwargs, RowChecks::allDiffer));
  }

  // Distinct values.
  static {
    type("column_values_to_be_unique", DistinctChecks::unique);
    type("compound_columns_to_be_unique", DistinctChecks::compoundUnique);
    type("column_unique_value_count_to_be_between", DistinctChecks::distinctCount);
    type("column_proportion_of_unique_values_to_be_between", DistinctChecks::distinctShare);
    type("column_most_common_value_to_be_in_set", DistinctChecks::mostCommon);
    type("column_distinct_values_to_be_in_set", kwargs -> DistinctChecks.set(kwargs, true, false));
    type(
        "column_distinct_values_to_contain_set", kwargs -> DistinctChecks.set(kwargs, false, true));
    type("column_distinct_values_to_equal_set", kwargs -> DistinctChecks.set(kwargs, true, true));
  }

  // One figure of a column.
  static {
    type("column_min_to_be_between", kwargs -> AggregateChecks.extreme(kwargs, functions::min));
    type("column_max_to_be_between", kwargs -> AggregateChecks.extreme(kwargs, functions::max));
    type("column_mean_to_be_between", AggregateChecks::mean);
    type("column_stdev_to_be_between", AggregateChecks::deviation);
    type("column_sum_to_be_between", AggregateChecks::sum);
    type("column_median_to_be_between", SpreadChecks::median);
    type("column_quantile_values_to_be_between", SpreadChecks::quantiles);
    type("column_proportion_of_non_null_values_to_be_between", AggregateChecks::shareNotNull);
    type("column_kl_divergence_to_be_less_than", DivergenceCheck::of);
  }

  // The table and its schema.
  static {
    type(
        "table_row_count_to_be_between",
        kwargs -> AggregateChecks.rowCount(kwargs, Bounds.of(kwargs, LongType)));
    type(
        "table_row_count_to_equal",
        kwargs -> AggregateChecks.rowCount(kwargs, Bounds.exactly(kwargs.number("value"))));
    type("table_row_count_to_equal_other_table", AggregateChecks::rowCountOfOther);
    type(
        "table_column_count_to_be_between",
        kwargs -> SchemaChecks.columnCount(kwargs, Bounds.of(kwargs, LongType)));
    type(
        "table_column_count_to_equal",
        kwargs -> SchemaChecks.columnCount(kwargs, Bounds.exactly(kwargs.number("value"))));
    type("table_columns_to_match_set", SchemaChecks::columnSet);
    type("table_columns_to_match_ordered_list", SchemaChecks::columnOrder);
    type("column_to_exist", SchemaChecks::columnExists);
    type("column_type_to_be", SchemaChecks::type);
    type("column_values_to_be_of_type", SchemaChecks::type);
    type("column_values_to_be_in_type_list", SchemaChecks::typeInList);
  }

  private CheckTypes() {}

  private static void type(String name, Function<Kwargs, Step<Outcome>> check) {
    TYPES.put("expect_" + name, check);
  }

  private static void values(String name, BiFunction<Kwargs, InputColumn, Column> expected) {
    type(name, kwargs -> RowChecks.values(kwargs, column -> expected.apply(kwargs, column)));
  }

  private static void anyOrAll(String name, BiFunction<Kwargs, InputColumn, List<Column>> matches) {
    values(name, (kwargs, column) -> TextChecks.matchOn(kwargs, matches.apply(kwargs, column)));
  }

  private static void none(String name, BiFunction<Kwargs, InputColumn, List<Column>> matches) {
    values(name, (kwargs, column) -> not(Conditions.any(matches.apply(kwargs, column))));
  }

  /** Whether an expectation may read columns that its kwargs do not name one by one. */
  public static boolean mayReadAnyColumn(Expectation expectation) {
    JsonNode kwargs = expectation.kwargs();
    return QUERIES.containsKey(expectation.type())
        || kwargs.hasNonNull("row_condition")
        || kwargs.path("result_format").isObject()
        || kwargs.findValue(SuiteParameters.KEY) != null;
  }

  public static Step<Outcome> compile(Expectation expectation, Input table, StructType schema) {
    String type = expectation.type();
    Function<Kwargs, Step<Outcome>> compiler = TYPES.get(type);
    if (compiler == null) {
      throw new QueryException(
          "The type "
              + Values.show(type)
              + " is not one that validate_suite can run. "
              + Suggestions.forName(type, List.copyOf(TYPES.keySet()), "types"));
    }
    Severity.of(expectation.labels());
    Kwargs kwargs = new Kwargs(expectation, table, schema);
    Step<Outcome> check = compiler.apply(kwargs);
    kwargs.format();
    if (!kwargs.unread().isEmpty()) {
      throw new QueryException(
          "The kwarg "
              + String.join(" and ", kwargs.unread())
              + " is not supported for "
              + type
              + ". Remove it, or run this expectation in Great Expectations.");
    }
    return check;
  }
}
