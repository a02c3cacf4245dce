package io.oddment.expectations;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.functions.arima.ArimaAnomaly;
import io.oddment.functions.kmeans.KMeansAnomaly;
import io.oddment.functions.rules.RuleAnomaly;
import io.oddment.functions.sigma.OutlierSigma;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Suggestions;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.functions;

/** The types of expectation that can be run. */
final class CheckTypes {
  private static final Map<String, TableFunction> DETECTORS =
      Map.of(
          "expect_column_values_to_be_within_sigma", new OutlierSigma(),
          "expect_column_values_to_follow_forecast", new ArimaAnomaly(),
          "expect_column_values_to_pass_sensor_rules", new RuleAnomaly(),
          "expect_rows_to_fit_clusters", new KMeansAnomaly());

  private final Map<String, Function<Kwargs, Check>> types = new TreeMap<>();

  /** Takes the names of all the table's columns, of which a scan may read only some. */
  CheckTypes(List<String> columns) {
    DETECTORS.forEach(
        (type, detector) -> types.put(type, kwargs -> new DetectorCheck(detector, kwargs)));
    types.put("expect_column_values_to_be_null", kwargs -> RowChecks.isNull(kwargs, true));
    types.put("expect_column_values_to_not_be_null", kwargs -> RowChecks.isNull(kwargs, false));
    types.put("expect_column_values_to_be_between", RowChecks::between);
    types.put("expect_column_values_to_be_in_set", kwargs -> RowChecks.inSet(kwargs, true));
    types.put("expect_column_values_to_not_be_in_set", kwargs -> RowChecks.inSet(kwargs, false));
    types.put("expect_column_values_to_be_unique", DistinctCheck::unique);
    types.put(
        "expect_column_values_to_match_regex", kwargs -> RowChecks.matchesRegex(kwargs, true));
    types.put(
        "expect_column_values_to_not_match_regex", kwargs -> RowChecks.matchesRegex(kwargs, false));
    types.put("expect_column_value_lengths_to_be_between", RowChecks::lengthBetween);
    types.put("expect_column_value_z_scores_to_be_less_than", RowChecks::zScores);
    types.put(
        "expect_column_min_to_be_between",
        kwargs -> AggregateChecks.extreme(kwargs, functions::min));
    types.put(
        "expect_column_max_to_be_between",
        kwargs -> AggregateChecks.extreme(kwargs, functions::max));
    types.put(
        "expect_column_mean_to_be_between",
        kwargs -> AggregateChecks.statistic(kwargs, functions::avg));
    types.put("expect_column_median_to_be_between", MedianCheck::new);
    types.put(
        "expect_column_stdev_to_be_between",
        kwargs -> AggregateChecks.statistic(kwargs, functions::stddev_samp));
    types.put(
        "expect_column_sum_to_be_between",
        kwargs -> AggregateChecks.statistic(kwargs, functions::sum));
    types.put("expect_column_unique_value_count_to_be_between", DistinctCheck::distinctCount);
    types.put("expect_column_pair_values_a_to_be_greater_than_b", RowChecks::pairGreater);
    types.put("expect_compound_columns_to_be_unique", DistinctCheck::compoundUnique);
    types.put("expect_column_to_exist", kwargs -> AggregateChecks.columnExists(kwargs, columns));
    types.put(
        "expect_table_columns_to_match_set",
        kwargs -> AggregateChecks.columnsMatchSet(kwargs, columns));
    types.put("expect_table_row_count_to_be_between", AggregateChecks::rowCount);
  }

  /** Whether an expectation may read columns that its kwargs do not name one by one. */
  static boolean mayReadAnyColumn(JsonNode expectation) {
    return DETECTORS.containsKey(expectation.path("type").asText())
        || expectation.path("kwargs").path("result_format").isObject();
  }

  Check compile(JsonNode expectation, Input table) {
    String type = expectation.path("type").asText();
    Function<Kwargs, Check> compiler = types.get(type);
    if (compiler == null) {
      throw new QueryException(
          "The type "
              + Values.show(type)
              + " is not one that validate_suite can run. "
              + Suggestions.forName(type, List.copyOf(types.keySet()), "types"));
    }
    Kwargs kwargs = new Kwargs(expectation.path("kwargs"), table);
    Check check = compiler.apply(kwargs);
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
