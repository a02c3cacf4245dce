package io.oddment.benchmarks;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** The comparisons, beside {@code table_anomaly} and the join that an analyst would write. */
final class CompareBenchmark {
  /** Three million orders over a year. A build differs from another in one row of a hundred. */
  private static final String BUILD =
      """
      SELECT id, timestamp_seconds(1735689600 + id * 10) AS ts, 'c' || pmod(hash(id, 1), 200000) AS customer,
        element_at(array('web', 'app', 'shop'), 1 + pmod(hash(id, 2), 3)) AS channel, 1 + pmod(hash(id, 3), 9) AS items,
        pmod(hash(id, 4), 9000) / 100 + IF(pmod(hash(id, %1$d), 250) = 0, 1, 0) AS amount
      FROM range(3000000) WHERE pmod(hash(id, %1$d, 1), 1000) > 0\
      """;

  private static final List<String> COLUMNS =
      List.of("ts", "customer", "channel", "items", "amount");
  private static final String JOIN = " FROM later a FULL JOIN earlier b ON a.id = b.id";
  private static final String CALL = "SELECT * FROM %s(TABLE(later), baseline => TABLE(earlier)%s)";

  private CompareBenchmark() {}

  static void run(Bench bench) {
    bench.store("earlier", BUILD.formatted(5));
    bench.store("later", BUILD.formatted(6));
    Bench.compare(
        3,
        bench.query(
            "table_anomaly on both tables",
            "SELECT * FROM table_anomaly(TABLE(SELECT * FROM later UNION ALL SELECT * FROM"
                + " earlier), order_by => 'ts')"),
        bench.query("compare_tables", CALL.formatted("compare_tables", "")));
    String differs = each("NOT (a.# <=> b.#)", " OR ");
    Bench.compare(
        3,
        bench.query(
            "counts by a full outer join",
            "SELECT count_if(b.id IS NULL), count_if(a.id IS NULL), count_if("
                + differs
                + "), "
                + each("count_if(NOT (a.# <=> b.#))", ", ")
                + JOIN),
        bench.query(
            "compare_tables with a key", CALL.formatted("compare_tables", ", key => 'id'")));
    Bench.compare(
        3,
        bench.query(
            "rows by a full outer join",
            "SELECT struct(a.*), struct(b.*)" + JOIN + " WHERE " + differs),
        bench.query("compare_rows", CALL.formatted("compare_rows", ", key => 'id'")));
  }

  private static String each(String template, String separator) {
    return COLUMNS.stream()
        .map(column -> template.replace("#", column))
        .collect(joining(separator));
  }
}
