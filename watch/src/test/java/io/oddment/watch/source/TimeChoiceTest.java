package io.oddment.watch.source;

import static io.oddment.spark.TestSpark.spark;
import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.calendar.Period;
import io.oddment.spark.function.Input;
import java.nio.file.Path;
import java.time.LocalDateTime;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeChoiceTest {
  private static final LocalDateTime END = LocalDateTime.of(2025, 3, 2, 0, 0);

  /** Sixty days of five rows, up to the end. */
  private static Dataset<Row> table(String columns) {
    return sql(
        "SELECT "
            + columns
            + " FROM (SELECT id, timestamp_seconds(1735689600 + id * 17280) AS t FROM range(0, 300,"
            + " 1, 1))");
  }

  /** The columns, and how many rows the condition for one day selects and dates to that day. */
  private static String choice(Dataset<Row> rows) {
    TimeColumn time =
        TimeChoice.of(new Input("watch", "table", rows), Period.DAY, END.minusDays(500), END)
            .time();
    if (time == null) {
      return "snapshot";
    }
    LocalDateTime day = END.minusDays(2);
    return String.join(" ", time.names())
        + " "
        + rows.where(time.between(day, day.plusDays(1)))
            .where(time.startOf(Period.DAY).equalTo(day))
            .count();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          t + INTERVAL 1 HOUR AS updated_at, t AS created_at                        | created_at 5
          t AS updated_at                                                           | updated_at 5
          IF(id % 3 = 0, NULL, t) AS shipped, t AS ordered                          | ordered 5
          date_sub(date(t), int(id)) AS signup, CAST(t AS TIMESTAMP_NTZ) AS seen    | seen 5
          date_add(date(t), 40000) AS expires, date(t) AS day                       | day 5
          'a' AS name, date_format(t, 'yyyy-MM-dd HH:mm:ss') AS at                  | at 5
          id, int(date_format(t, 'yyyyMMdd')) AS date_key                           | date_key 5
          date_sub(date(t), 9000) AS born                                           | snapshot
          date_sub(DATE'2025-03-01', int(id) * 30) AS launched                      | snapshot
          TIMESTAMP'2025-03-01 03:00:00' AS loaded_at                               | snapshot
          id + 20250000 AS id, 'p' AS name                                          | snapshot
          """)
  void theColumnThatDatesTheRowsIsChosen(String columns, String expected) {
    assertThat(choice(table(columns))).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          date(t) AS day                                       | day            | day 5
          date_format(t, 'yyyyMMdd') AS dt                     | dt             | dt 5
          year(t) AS year, month(t) AS month, day(t) AS day    | year month day | year month day 5
          trunc(t, 'month') AS month                           | month          | t 5
          id % 2 AS shard                                      | shard          | t 5
          """)
  void aPartitionIsPreferredIfItTellsTheDays(
      String columns, String partitions, String expected, @TempDir Path folder) {
    table("t, " + columns)
        .where("id >= 285")
        .write()
        .mode("overwrite")
        .partitionBy(partitions.split(" "))
        .parquet(folder.toString());
    assertThat(choice(spark().read().parquet(folder.toString()))).isEqualTo(expected);
  }
}
