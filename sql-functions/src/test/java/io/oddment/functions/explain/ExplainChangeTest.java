package io.oddment.functions.explain;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.TestSpark;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainChangeTest {
  private static final String CALL =
      "explain_change(TABLE(SELECT * FROM t WHERE is_new), baseline => TABLE(SELECT * FROM t WHERE"
          + " NOT is_new), value => 'v'%s)";

  /** A fifth of the rows have k = 0, and their amounts triple. */
  private static void plant(String column, int partitions) {
    view(
        "t",
        "SELECT id, is_new, %s AS `a ``b`, IF(is_new AND k = 0, 3, 1) AS v FROM (SELECT id, id %% 5 AS k, id >= 2000 AS is_new FROM range(0, 4000, 1, %d))"
            .formatted(column, partitions));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "IF(k = 0, concat('it', chr(39), chr(92), chr(10), '$', '{env:HOME}'), string(k))",
        "nullif(k, 0)",
        "k = 0",
        "IF(k = 0, double('NaN'), id % 100)",
        "IF(k = 4, double('NaN'), IF(k = 0, 1000, id % 100))",
        "float(k + 0.1)",
        "date_add(DATE'2026-01-01', int(k * 100 + id % 20))",
        "timestamp_seconds(k * 1000000 + id % 200)"
      })
  void theFilterSelectsTheRowsThatWereSummed(String column) {
    plant(column, 2);
    Row cause =
        TestSpark.sql("SELECT segment_filter, actual FROM " + CALL, ", dimensions => 'a `b'")
            .first();
    assertThat(scalar("SELECT double(sum(v)) FROM t WHERE is_new AND %s", cause.getString(0)))
        .isEqualTo(cause.get(1).toString());
  }

  @Test
  void identifiersArePassedOverInAnyPartitioning() {
    for (int partitions : new int[] {1, 7}) {
      plant("'k' || k", partitions);
      assertThat(rows("SELECT rank, actual, expected, share_of_change, reason FROM " + CALL, ""))
          .containsExactly(
              "1|1200.0|400.0|1.0|a `b = k0 had a total v of 1,200; usually about 400. That is 100%"
                  + " of the rise.");
    }
  }

  @Test
  void eachGroupHasItsOwnAnswer() {
    plant("k = 0", 2);
    assertThat(
            rows(
                "SELECT `a ``b`, size(segment), segment_filter, actual FROM " + CALL,
                ", group_by => 'a `b'"))
        .containsExactly("true|0|true|1200.0");
  }

  @Test
  void badArgumentsAreRefused() {
    plant("array(k)", 2);
    assertRefused("SELECT * FROM " + CALL.formatted(", dimensions => 'a `b'"), "CAST");
    assertRefused(
        "SELECT * FROM " + CALL.formatted(", dimensions => 'id', baseline_by => 'id'"),
        "Remove it");
    assertFails(
        () -> rows("SELECT * FROM " + CALL, ", baseline_by => 'id'"), "more than 1000 values");
  }
}
