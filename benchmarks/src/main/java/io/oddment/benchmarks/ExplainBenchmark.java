package io.oddment.benchmarks;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** {@code explain_change}: its speed beside a GROUP BY, and how often it names known causes. */
final class ExplainBenchmark {
  private ExplainBenchmark() {}

  static void run(Bench bench, Optional<Path> data) throws IOException {
    speed(bench);
    manyCombinations(bench);
    if (data.isPresent()) {
      for (String name : List.of("robustspot", "b0_noisy", "orders")) {
        quality(bench.spark(), data.get().resolve("causes"), name);
      }
    }
  }

  private static void speed(Bench bench) {
    int[] values = {20, 8, 6, 5, 4, 3};
    store(bench, "visits", values, 25_000_000);
    String names = names(values.length);
    String call =
        "SELECT * FROM explain_change(TABLE(visits_now), baseline => TABLE(visits_before), value =>"
            + " 'amount'%s)";
    Bench.compare(
        3,
        bench.query(
            "GROUP BY six dimensions, 50,000,000 rows",
            "SELECT "
                + names
                + ", sum(amount) FROM (SELECT * FROM visits_now UNION ALL SELECT * FROM"
                + " visits_before) GROUP BY ALL"),
        bench.query("explain_change", call.formatted(", dimensions => '" + names + "'")),
        bench.query("explain_change, picking the dimensions", call.formatted("")));
  }

  private static void manyCombinations(Bench bench) {
    int[] values = {4, 4, 4, 4, 4, 4, 4, 4, 2, 2, 2, 2};
    store(bench, "wide", values, 3_000_000);
    String call =
        "SELECT reason FROM explain_change(TABLE(wide_now), baseline => TABLE(wide_before), value"
            + " => 'amount', dimensions => '"
            + names(values.length)
            + "')";
    Bench.time(
        "12 dimensions, 1,000,000 combinations",
        1,
        () ->
            bench
                .spark()
                .sql(call)
                .collectAsList()
                .forEach(row -> System.out.println(row.getString(0))));
  }

  /** Two tables of so many rows each. In the second, the amounts of one segment are halved. */
  private static void store(Bench bench, String name, int[] values, long rows) {
    String query =
        IntStream.range(0, values.length)
            .mapToObj(i -> "'v' || pmod(xxhash64(id, " + i + "), " + values[i] + ") AS d" + i)
            .collect(
                joining(
                    ", ",
                    "SELECT *, (10 + pmod(hash(id), 90)) * IF(d0 = 'v1' AND d1 = 'v2', %s, 1d) AS"
                        + " amount FROM (SELECT id, ",
                    " FROM range(%d, %d, 1, 4))"));
    bench.store(name + "_before", query.formatted("1d", 0, rows));
    bench.store(name + "_now", query.formatted("0.5d", rows, 2 * rows));
  }

  private static String names(int dimensions) {
    return IntStream.range(0, dimensions).mapToObj(i -> "d" + i).collect(joining(", "));
  }

  /** A segment counts only if it is named exactly. A case without labels was left untouched. */
  private static void quality(SparkSession spark, Path folder, String name) throws IOException {
    Dataset<Row> cases =
        spark.read().option("header", true).csv(folder.resolve(name + ".csv.gz").toString());
    cases.createOrReplaceTempView("cases");
    List<String> labels = Files.readAllLines(folder.resolve(name + ".labels.csv"));
    Set<String> truth = Set.copyOf(labels.subList(1, labels.size()));
    Set<String> changed =
        truth.stream().map(label -> label.substring(0, label.indexOf(','))).collect(toSet());
    Set<String> untouched =
        cases.select("case").distinct().collectAsList().stream()
            .map(row -> row.getString(0))
            .filter(each -> !changed.contains(each))
            .collect(toSet());
    List<Row> found =
        spark
            .sql(
                "SELECT name, array_join(array_sort(transform(map_entries(segment), e -> e.key ||"
                    + " '=' || e.value)), '&') FROM "
                    + callOn(List.of(cases.columns())))
            .collectAsList();
    List<String> said =
        found.stream()
            .filter(row -> changed.contains(row.getString(0)) && !row.getString(1).isEmpty())
            .map(row -> row.mkString(","))
            .toList();
    double f1 = 2.0 * said.stream().filter(truth::contains).count() / (said.size() + truth.size());
    long noisy =
        found.stream().map(row -> row.getString(0)).distinct().filter(untouched::contains).count();
    System.out.printf(
        Locale.ROOT,
        "%-12s F1 %.3f, silent on %d of %d untouched cases%n",
        name,
        f1,
        untouched.size() - noisy,
        untouched.size());
  }

  private static String callOn(List<String> columns) {
    String dimensions =
        columns.stream().filter(column -> column.matches("d\\d+")).collect(joining(", "));
    String now = "double(actual) AS v";
    String before = "double(expected) AS v";
    String more = "";
    if (columns.contains("actual_per")) {
      now += ", double(actual_per) AS p";
      before += ", double(expected_per) AS p";
      more = ", per => 'p'";
    } else if (columns.contains("past1")) {
      before =
          "stack(4, 1, double(past1), 2, double(past2), 3, double(past3), 4, double(past4)) AS"
              + " (week, v)";
      more = ", baseline_by => 'week'";
    }
    return "explain_change(TABLE(SELECT `case` AS name, %1$s, %2$s FROM cases), baseline => TABLE(SELECT `case` AS name, %1$s, %3$s FROM cases), value => 'v', dimensions => '%1$s', group_by => 'name'%4$s)"
        .formatted(dimensions, now, before, more);
  }
}
