package io.oddment.expectations;

import static io.oddment.expectations.Suites.expectation;
import static io.oddment.expectations.Suites.validate;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Integers and decimals that a DOUBLE cannot tell apart. */
class LongNumbersTest {
  /** The column x holds a number and the two after it; y holds 0. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "DECIMAL(30, 0); 12345678901234567890123; 1",
        "DECIMAL(30, 22); -0.1234567890123456789012; 1e-22",
        "BIGINT; 9007199254740992; 1",
        "BIGINT; 9223372036854775805; 1",
        "DECIMAL(9, 2); 0.1; 0.1"
      })
  void everyTypeOfExpectationSeesTheLastDigit(String type, BigDecimal first, BigDecimal step) {
    BigDecimal middle = first.add(step);
    BigDecimal last = middle.add(step);
    view(
        "three",
        "SELECT CAST(t AS %1$s) x, CAST(0 AS %1$s) y FROM VALUES '%2$s', '%3$s', '%4$s' v(t)"
            .formatted(type, first, middle, last));
    String only = "'min_value': %1$s, 'max_value': %1$s";
    String condition = "'row_condition': 'col(\\'x\\') %s " + middle + "'";
    assertThat(
            validate(
                "three",
                "concat_ws('', nvl(unexpected_count, int(observed_value)), error)",
                ofX("values_to_be_between", only.formatted(middle)),
                ofX("values_to_be_between", "'min_value': '" + middle + "', 'strict_min': true"),
                ofX(
                    "values_to_be_between",
                    "'max_value': {'$PARAMETER': '" + first + " + " + step + "'}"),
                ofX("values_to_be_in_set", "'value_set': [" + middle + ", 0.5, NaN]"),
                ofX("values_to_not_be_in_set", "'value_set': ['" + middle + "']"),
                ofX("values_to_be_increasing", "'strictly': true"),
                expectation(
                    "column_pair_values_to_be_in_set",
                    "'column_A': 'x', 'column_B': 'y', 'value_pairs_set': [[" + middle + ", 0.0]]"),
                expectation(
                    "multicolumn_sum_to_equal",
                    "'column_list': ['x', 'y'], 'sum_total': " + middle),
                expectation("table_row_count_to_be_between", condition.formatted("==")),
                expectation("table_row_count_to_be_between", condition.formatted("!=")),
                expectation("table_row_count_to_be_between", condition.formatted("<")),
                expectation("table_row_count_to_be_between", condition.formatted(">="))))
        .containsExactly("2", "2", "1", "2", "1", "0", "2", "2", "1", "2", "1", "2");

    List<String> figures = new ArrayList<>();
    for (BigDecimal miss : List.of(BigDecimal.ZERO, step)) {
      BigDecimal center = middle.add(miss);
      figures.addAll(
          List.of(
              ofX("min_to_be_between", only.formatted(first.add(miss))),
              ofX("max_to_be_between", only.formatted(last.add(miss))),
              ofX("mean_to_be_between", only.formatted(center)),
              ofX("sum_to_be_between", only.formatted(first.add(last).add(center))),
              ofX("median_to_be_between", only.formatted(center)),
              ofX(
                  "quantile_values_to_be_between",
                  "'quantile_ranges': {'quantiles': [0.5], 'value_ranges': [[%1$s, %1$s]]}"
                      .formatted(center)),
              ofX("distinct_values_to_equal_set", "'value_set': " + List.of(first, center, last)),
              ofX("distinct_values_to_contain_set", "'value_set': [" + last.add(miss) + "]"),
              ofX(
                  "kl_divergence_to_be_less_than",
                  "'threshold': 0.01, 'partition_object': {'weights': [0.33, 0.67], 'bins': "
                      + List.of(first, center, last.add(step))
                      + "}")));
    }
    List<String> verdicts = validate("three", "success, error", figures.toArray(String[]::new));
    assertThat(verdicts.subList(0, verdicts.size() / 2)).containsOnly("true|null");
    assertThat(verdicts.subList(verdicts.size() / 2, verdicts.size())).containsOnly("false|null");
  }

  @ParameterizedTest
  @ValueSource(strings = {"TINYINT", "DECIMAL(38, 0)", "DECIMAL(38, 35)"})
  void aLimitThatTheTypeCannotHoldIsNotRounded(String type) {
    assertThat(
            validate(
                "SELECT CAST(n AS " + type + ") x FROM VALUES -128, 0, 1, 127, NULL v(n)",
                "unexpected_count",
                ofX("values_to_be_between", "'min_value': 1e-999999999"),
                ofX("values_to_be_between", "'max_value': 0." + "9".repeat(50)),
                ofX(
                    "values_to_be_between",
                    "'min_value': -1e999999999, 'max_value': 1e40, 'strict_min': true,"
                        + " 'strict_max': true"),
                ofX("values_to_be_between", "'min_value': 1e40"),
                ofX("values_to_be_between", "'max_value': -128.5"),
                ofX("values_to_be_between", "'max_value': Infinity"),
                ofX("values_to_be_in_set", "'value_set': [0.6, 1e40]")))
        .containsExactly("2", "2", "0", "4", "4", "0", "4");
  }

  @Test
  void theMedianOfManyLongNumbersIsShownWhole() {
    assertThat(
            validate(
                "SELECT 12345678901234567890000BD + id x FROM range(0, 1000, 1, 3)",
                "observed_value",
                ofX("median_to_be_between", "'min_value': 0")))
        .containsExactly("12345678901234567890499.5");
  }

  @Test
  void boundsInTheWrongOrderAreRefusedByTheirLastDigit() {
    assertThat(
            validate(
                    "SELECT 1L x",
                    "error",
                    ofX(
                        "values_to_be_between",
                        "'min_value': 9007199254740993, 'max_value': 9007199254740992"))
                .get(0))
        .contains("is above max_value");
  }

  private static String ofX(String type, String kwargs) {
    return expectation("column_" + type, "'column': 'x', " + kwargs);
  }
}
