package io.oddment.functions.kmeans;

import static io.oddment.spark.TestSpark.assertSameRows;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.view;
import static io.oddment.spark.TestSpark.withSetting;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Column batches must give what the same rows give when Spark computes them one by one. */
class BatchInputsTest {
  private static final String DETECT =
      "SELECT * FROM kmeans_anomaly(TABLE(%s), exclude => 'id', group_by => 'g', k => 3, top_n =>"
          + " 5)";

  @BeforeAll
  static void storeRows(@TempDir Path folder) {
    // Each file has other words, so that an entry of one dictionary is wrong in the next.
    view(
        "computed",
        """
        SELECT id, IF(id % 7 = 0, NULL, sin(id)) d, float(cos(id)) f, id * id * 99991 l, IF(id % 11 = 0, NULL, int(id % 13)) i,
          smallint(id % 300) s, tinyint(id % 5) t, CAST(id / 7 AS DECIMAL(9, 2)) money, id % 3 = 0 flag,
          IF(id % 17 = 0, NULL, 'w' || (id % 4 + id DIV 400)) word, 'é' || (id DIV 2) rare, named_struct('a', array(id)) nest,
          int(id % 2) g, int(id DIV 400) part
        FROM range(0, 1100, 1, 1)\
        """);
    for (String format : new String[] {"parquet", "orc"}) {
      String path = folder.resolve(format).toString();
      spark().table("computed").write().format(format).partitionBy("part").save(path);
      spark().read().format(format).load(path).createOrReplaceTempView("stored_" + format);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"parquet", "orc"})
  void everyTypeOfFeatureIsReadAsFromRows(String format) {
    Dataset<Row> batches = sql(DETECT, "stored_" + format);
    withSetting(
        "spark.sql." + format + ".columnarReaderBatchSize",
        "150",
        () -> assertSameRows(batches, sql(DETECT, "computed")));
    assertThat(planOf(batches)).contains("Batched: true").doesNotContain("ColumnarToRow");
  }

  @Test
  void aFitComputesItsProjectionItself() {
    String call =
        "SELECT k, cost, entropy FROM kmeans_evaluate(TABLE(SELECT d * 2 twice, i renamed,"
            + " upper(word) loud, t FROM %s), k => array(2, 3), label => 't')";
    Dataset<Row> batches = sql(call, "stored_parquet");
    assertSameRows(batches, sql(call, "computed"));
    assertThat(planOf(batches)).doesNotContain("ColumnarToRow");
  }

  @Test
  void computedColumnsAreReturnedUnderAdaptiveExecution() {
    String call =
        "SELECT cluster_id, count(*), sum(twice) FROM kmeans_anomaly(TABLE(SELECT d * 2 twice, i"
            + " FROM %s), k => 3) GROUP BY 1";
    assertSameRows(call.formatted("stored_parquet"), call.formatted("computed"));
  }

  @Test
  void aColumnThatDependsOnItsTaskIsLeftToSpark() {
    assertThat(
            scalar(
                "SELECT count(*) FROM kmeans_clusters(TABLE(SELECT input_file_name() file FROM"
                    + " stored_parquet), k => 1)"))
        .isEqualTo("3");
  }

  @Test
  void storedBandsReadTheirValueAndTime() {
    String call =
        "SELECT * FROM outlier_sigma(TABLE(%s), model => TABLE(SELECT * FROM"
            + " sigma_fit(TABLE(computed), value => 'i', order_by => 'd', group_by => 'g', k =>"
            + " 1)))";
    assertSameRows(call.formatted("stored_parquet"), call.formatted("computed"));
  }

  private static String planOf(Dataset<Row> query) {
    return query.queryExecution().executedPlan().toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id % 3 = 1 AND word <> 'w1'",
        "id > 1000",
        "id % 500 = 7 OR id % 500 = 9",
        "nullif(t, 0) > 0 AND 10 / t > 2"
      })
  void aFilterIsAppliedToTheBatches(String condition) {
    Dataset<Row> batches = sql(DETECT, "SELECT * FROM stored_parquet WHERE " + condition);
    assertSameRows(batches, sql(DETECT, "SELECT * FROM computed WHERE " + condition));
    assertThat(planOf(batches)).doesNotContain("ColumnarToRow");
  }

  @Test
  void stagesThatDifferOnlyInTheirFilterAreNotConfused() {
    String call =
        "SELECT sum(size) FROM kmeans_clusters(TABLE(SELECT t FROM stored_parquet WHERE"
            + " pmod(hash(t), 1) + t < %d), k => 1)";
    assertThat(rows(call + " UNION ALL " + call, 1, 2)).containsExactlyInAnyOrder("220", "440");
  }

  @Test
  void aFilterWithASubqueryIsLeftToSpark() {
    assertThat(
            scalar(
                "SELECT size FROM kmeans_clusters(TABLE(SELECT t FROM stored_parquet WHERE t <"
                    + " (SELECT max(id) FROM range(3))), k => 1)"))
        .isEqualTo("440");
  }
}
