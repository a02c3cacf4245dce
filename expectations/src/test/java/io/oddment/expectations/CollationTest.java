package io.oddment.expectations;

import static io.oddment.expectations.Suites.expectation;
import static io.oddment.expectations.Suites.validate;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Text is ordered and matched as SQL does it. */
class CollationTest {
  private static final String WORDS =
      "SELECT id, element_at(array('a', 'B', 'b', 'b ', 'ä', 'A', 'z', 'Å', 'é', 'E', '', 'ｚ',"
          + " '😀', 'İ', 'i'), int(id %% 15) + 1) %s s FROM range(0, 45, 1, 4)";

  @ParameterizedTest
  @ValueSource(strings = {"", "UTF8_LCASE", "UNICODE", "UNICODE_CI_AI", "sv", "UTF8_BINARY_RTRIM"})
  void orderIsThatOfSql(String collation) {
    assumeFalse(!collation.isEmpty() && spark().version().startsWith("3."));
    assumeFalse(collation.endsWith("RTRIM") && spark().version().startsWith("4.0."));
    view("words", WORDS.formatted(collation.isEmpty() ? "" : "COLLATE " + collation));
    String breaks =
        "SELECT count_if(s %s earlier) FROM (SELECT s, lag(s) OVER (ORDER BY id) earlier FROM"
            + " words)";
    assertThat(
            validate(
                "words",
                "unexpected_count",
                expectation("column_values_to_be_increasing", "'column': 's'"),
                expectation("column_values_to_be_increasing", "'column': 's', 'strictly': true"),
                expectation(
                    "column_values_to_be_decreasing", "'column': 's', 'row_condition': 'id >= 0'")))
        .containsExactlyElementsOf(
            Stream.of("<", "<=", ">").map(operator -> scalar(breaks, operator)).toList());
  }

  @Test
  void setsAndBoundsFollowTheCollation() {
    assumeFalse(spark().version().startsWith("3."));
    assertThat(
            validate(
                "SELECT t COLLATE UTF8_LCASE s FROM VALUES 'a', 'A', 'B', 'B' v(t)",
                "success, error",
                expectation(
                    "column_distinct_values_to_equal_set",
                    "'column': 's', 'value_set': ['A', 'a', 'b']"),
                expectation(
                    "column_distinct_values_to_contain_set",
                    "'column': 's', 'value_set': ['b', 'c']"),
                expectation(
                    "column_values_to_be_between",
                    "'column': 's', 'min_value': 'a', 'max_value': 'b'"),
                expectation("column_max_to_be_between", "'column': 's', 'min_value': 'b'"),
                expectation(
                    "column_kl_divergence_to_be_less_than",
                    "'column': 's', 'threshold': 0.01, 'partition_object': {'values': ['a', 'b'],"
                        + " 'weights': [0.5, 0.5]}")))
        .containsExactly("true|null", "false|null", "true|null", "true|null", "true|null");
  }
}
