package io.oddment.functions.compare;

import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.view;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class CompareTest {
  private static final String COUNTS =
      "SELECT concat_ws(' ', metric, column_name, bigint(baseline_value), bigint(metric_value))"
          + " FROM compare_tables(TABLE(%s), baseline => TABLE(%s), %s) WHERE is_anomaly AND metric"
          + " RLIKE '^(added|removed|changed)_|_keys$'";
  private static final String CHANGES =
      "SELECT id, change, array_join(changed_columns, ' ') FROM compare_rows(TABLE(%s), baseline =>"
          + " TABLE(%s), key => 'id'%s)";

  @BeforeAll
  static void createBuilds() {
    String build =
        """
        SELECT id, 'g' || id %% 3 AS g, IF(pmod(hash(id, %1$d), 9) = 0, NULL, id %% 7) AS n,
          IF(pmod(hash(id, %1$d, 1), 9) = 0, 'other', 'same') AS s,
          IF(pmod(hash(id, %1$d, 2), 9) = 0, double('NaN'), id / 2) AS x
        FROM range(600) WHERE pmod(hash(id, %1$d, 3), 11) > 0\
        """;
    view("old_build", build.formatted(1));
    view("new_build", build.formatted(2));
    view(
        "joined",
        """
        SELECT coalesce(a.id, b.id) AS id, coalesce(a.g, b.g) AS g, IF(b.id IS NULL, 'added', IF(a.id IS NULL, 'removed', 'changed')) AS change,
          IF(a.id = b.id, concat_ws(' ', IF(a.n <=> b.n, NULL, 'n'), IF(a.s <=> b.s, NULL, 's'), IF(a.x <=> b.x, NULL, 'x')), '') AS names,
          b.n AS before, a.n AS after
        FROM new_build a FULL JOIN old_build b ON a.id = b.id\
        """);
  }

  @Test
  void theRowsAreThoseOfAFullOuterJoin() {
    assertSameRows(
        "SELECT id, change, array_join(changed_columns, ' '), before.n, after.n FROM"
            + " compare_rows(TABLE(new_build), baseline => TABLE(old_build), key => 'id')",
        "SELECT id, change, names, before, after FROM joined WHERE change <> 'changed' OR names <>"
            + " ''");
  }

  @Test
  void theCountsOfEachGroupAreThoseOfAFullOuterJoin() {
    assertSameRows(
        "SELECT concat_ws(' ', g, metric, column_name), bigint(metric_value) FROM"
            + " compare_tables(TABLE(new_build), baseline => TABLE(old_build), key => 'id',"
            + " group_by => 'g') WHERE is_anomaly",
        """
        SELECT g || ' ' || change || '_rows', count(*) FROM joined WHERE change <> 'changed' OR names <> '' GROUP BY 1
        UNION ALL SELECT g || ' changed_values ' || name, count(*) FROM joined LATERAL VIEW explode(split(names, ' ')) AS name WHERE name <> '' GROUP BY 1\
        """);
  }

  @Test
  void repeatedAndNullKeysAreReportedAndMultiplyNoRows() {
    String before =
        "SELECT * FROM VALUES (1, 'a'), (1, 'a'), (1, 'b'), (2, 'a'), (NULL, 'n'), (3, 'x'), (3,"
            + " 'x') t(id, v)";
    String now =
        "SELECT * FROM VALUES (1, 'b'), (1, 'a'), (2, 'a'), (2, 'a'), (2, 'a'), (NULL, 'n'), (NULL,"
            + " 'm'), (3, 'y'), (3, 'y') t(id, v)";
    assertThat(rows(CHANGES, now, before, ""))
        .containsExactlyInAnyOrder(
            "1|removed|", "2|added|", "2|added|", "null|added|", "3|changed|v", "3|changed|v");
    assertThat(rows(COUNTS, now, before, "key => 'id'"))
        .containsExactlyInAnyOrder(
            "added_rows 3",
            "removed_rows 1",
            "changed_rows 2",
            "changed_values v 2",
            "duplicate_keys 2 4",
            "null_keys 1 2");
  }

  @Test
  void valuesOfEveryTypeAreComparedByWhatTheyMean() {
    String table =
        """
        SELECT id, IF(id = %1$d, array(NULL, 1), array(1, NULL)) AS list, IF(id = %1$d + 1, map('a', 1), %2$s) AS pairs,
          named_struct('a', 1, 'b', IF(id = %1$d + 2, 2, 3)) AS s, IF(id = %1$d + 3, X'01', X'02') AS bytes, %3$s FROM range(5)\
        """;
    String before =
        table.formatted(
            -9,
            "map('a', 1, 'b', 2)",
            "0d AS zero, float(0.1) AS small, 7 AS WHOLE, '5' AS text, DATE'2026-01-01' AS day, 1"
                + " AS gone");
    String now =
        table.formatted(
            1,
            "map('b', 2, 'a', 1)",
            "-0d AS zero, 0.1d AS small, 7.0 AS whole, 5 AS text, TIMESTAMP_NTZ'2026-01-01' AS"
                + " day");
    assertThat(rows(CHANGES, now, before, ""))
        .containsExactlyInAnyOrder(
            "1|changed|list", "2|changed|pairs", "3|changed|s.b", "4|changed|bytes");
    assertThat(rows(CHANGES, now, before, ", exclude => 'list, s.b, gone, pairs'"))
        .containsExactly("4|changed|bytes");
    assertThat(
            rows(
                "SELECT anomaly_reason FROM compare_tables(TABLE(%s), baseline => TABLE(%s),"
                    + " columns => 'whole, gone') WHERE is_anomaly",
                now, before))
        .containsExactlyInAnyOrder(
            "whole has the type DECIMAL(2,1); in the baseline it has INT.",
            "gone has gone; in the baseline it is a column of type INT.");
  }

  @Test
  void aToleranceIsReadAsDecimalsAreAndHoldsForLargeWholeNumbers() {
    String before =
        "SELECT * FROM VALUES (1, 18.74d, 9007199254740992), (2, 18.74d, 1), (3, NULL,"
            + " -9223372036854775807), (4, double('inf'), 0) t(id, x, n)";
    String now =
        "SELECT * FROM VALUES (1, 18.76d, 9007199254740993), (2, 18.77d, 1), (3, 0d,"
            + " 9223372036854775807), (4, double('inf'), 0) t(id, x, n)";
    assertThat(rows(CHANGES, now, before, ", tolerance => 0.02"))
        .containsExactlyInAnyOrder("1|changed|n", "2|changed|x", "3|changed|x n");
  }

  @Test
  void theMetricsAreThoseOfPlainSql() {
    assertSameRows(
        "SELECT metric, round(baseline_value, 9), round(metric_value, 9) FROM"
            + " compare_tables(TABLE(new_build), baseline => TABLE(old_build), columns => 'n')"
            + " WHERE metric IN ('row_count', 'null_rate', 'mean')",
        """
        SELECT stack(3, 'row_count', double(b.c), double(a.c), 'null_rate', b.z, a.z, 'mean', b.m, a.m)
        FROM (SELECT count(*) c, round(avg(int(n IS NULL)), 9) z, round(avg(n), 9) m FROM new_build) a,
          (SELECT count(*) c, round(avg(int(n IS NULL)), 9) z, round(avg(n), 9) m FROM old_build) b\
        """);
  }

  @Test
  void anEmptyBuildIsFlaggedAndDetailsSayWhy() {
    assertThat(
            rows(
                "SELECT anomaly_kind, anomaly_strength > 1, anomaly_reason FROM"
                    + " compare_tables(TABLE(SELECT id FROM range(0)), baseline => TABLE(SELECT id"
                    + " FROM range(3)), details => true) WHERE is_anomaly"))
        .containsExactly("volume|true|The table has 0 rows; in the baseline, 3.");
  }

  @Test
  void mistakesAreRefusedWithARemedy() {
    String call = "SELECT * FROM compare_rows(TABLE(%s), baseline => TABLE(old_build), %s)";
    assertRefused(call.formatted("new_build", "columns => 'n'"), "key is required");
    assertRefused(
        call.formatted("SELECT 1 AS code", "key => 'code'"), "the baseline has no such column");
    assertRefused(call.formatted("new_build", "key => 'id', exclude => 'xx'"), "no such column");
    assertRefused(call.formatted("SELECT map(1, 1) AS id", "key => 'id'"), "can be sorted");
    assertRefused(call.formatted("SELECT 1 AS change", "key => 'change'"), "Rename it");
  }
}
