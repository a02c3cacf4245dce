package io.oddment.benchmarks;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Stream;

/** A night of {@code watch_tables} beside a hand-written GROUP BY of that day on each table. */
final class WatchBenchmark {
  private static final LocalDate START = LocalDate.of(2024, 1, 1);
  private static final int DAYS_BEFORE_FIRST_RUN = 60;
  private static final int YEAR = 365;
  private static final int ROUNDS = 3;
  private static final int DAYS = DAYS_BEFORE_FIRST_RUN + YEAR + ROUNDS + 1;
  private static final int SHAPES = 5;

  /** The columns of a table, of which each shape has one fewer than the one before. */
  private static final List<String> COLUMNS =
      List.of(
          "id",
          "element_at(array('web', 'app', 'shop'), 1 + pmod(hash(id, 1), 3)) AS channel",
          "20 + pmod(hash(id, 2), 6000) / 100 AS amount",
          "'c' || pmod(hash(id, 3), 5000) AS customer",
          "pmod(hash(id, 4), 9) AS quantity",
          "pmod(hash(id, 5), 100) / 100 AS discount",
          "'k' || pmod(hash(id, 6), 8) AS category");

  private final Bench bench;
  private final int tables;

  /** A store, and the number of days that it has seen. */
  private final class Watch {
    private final String name;
    private int days;

    Watch(String name) {
      this.name = name;
    }

    void runTo(int day) {
      days = day;
      long failed =
          bench
              .spark()
              .sql(
                  "SELECT * FROM watch_tables('%s', tables => 'shop%d.*', until => DATE'%s')"
                      .formatted(bench.path(name + tables), tables, START.plusDays(day)))
              .where("watch_status = 'error' OR periods_checked = 0")
              .count();
      if (failed > 0) {
        throw new IllegalStateException(failed + " tables were not checked");
      }
    }

    void night() {
      runTo(days + 1);
    }
  }

  /** The tables are partitioned by day, with about 200 rows in each. Several share their files. */
  private WatchBenchmark(Bench bench, int tables) {
    this.bench = bench;
    this.tables = tables;
    // Spark would start a task for each folder to list, which only slows the runs that are not
    // compared.
    bench.spark().conf().set("spark.sql.sources.parallelPartitionDiscovery.threshold", DAYS + 1);
    bench.spark().sql("CREATE DATABASE shop" + tables);
    for (int i = 0; i < tables; i++) {
      String folder = bench.path("shape" + i % SHAPES);
      if (!Files.exists(Path.of(folder))) {
        bench
            .spark()
            .range(0, 220L * DAYS, 1, 1)
            .where("pmod(hash(id, " + (10 + i) + "), 11) > 0")
            .selectExpr(
                Stream.concat(
                        columnsOf(i).stream(),
                        Stream.of("date_add(DATE'" + START + "', int(id DIV 220)) AS day"))
                    .toArray(String[]::new))
            .write()
            .partitionBy("day")
            .parquet(folder);
      }
      bench.spark().sql("CREATE TABLE %s USING parquet LOCATION '%s'".formatted(nameOf(i), folder));
      bench.spark().sql("ALTER TABLE " + nameOf(i) + " RECOVER PARTITIONS");
    }
  }

  /** The older store has been caught up month by month, which gives it a year of verdicts. */
  static void warehouse(Bench bench) {
    new WatchBenchmark(bench, 200).compare(30);
  }

  /**
   * Fewer tables, but every night of the year is run, which also gives the store a year of commits.
   */
  static void year(Bench bench) {
    new WatchBenchmark(bench, SHAPES).compare(1);
  }

  private void compare(int daysPerRun) {
    Watch young = new Watch("young");
    Watch old = new Watch("old");
    Bench.time("the first run on " + tables + " tables", 1, () -> old.runTo(DAYS_BEFORE_FIRST_RUN));
    young.runTo(DAYS_BEFORE_FIRST_RUN);
    Bench.time(
        "a year, in runs of " + daysPerRun + " days",
        1,
        () -> {
          while (old.days < DAYS_BEFORE_FIRST_RUN + YEAR) {
            old.runTo(Math.min(old.days + daysPerRun, DAYS_BEFORE_FIRST_RUN + YEAR));
          }
        });
    List<Bench.Timing> timings =
        Bench.inTurns(
            ROUNDS,
            new Bench.Work("a GROUP BY on each table", () -> groupEach(START.plusDays(young.days))),
            new Bench.Work("the second night", young::night),
            new Bench.Work("the night after a year", old::night));
    Bench.ratio(timings.get(1), timings.get(0));
    Bench.ratio(timings.get(2), timings.get(1));
  }

  private void groupEach(LocalDate day) {
    for (int i = 0; i < tables; i++) {
      String aggregates =
          columnsOf(i).stream()
              .map(
                  column ->
                      "count(#), min(#), max(#)"
                          .replace("#", column.substring(column.lastIndexOf(' ') + 1)))
              .collect(joining(", "));
      bench
          .spark()
          .sql(
              "SELECT day, count(*), avg(amount), %s FROM %s WHERE day = DATE'%s' GROUP BY day"
                  .formatted(aggregates, nameOf(i), day))
          .collectAsList();
    }
  }

  private static List<String> columnsOf(int table) {
    return COLUMNS.subList(0, COLUMNS.size() - table % SHAPES);
  }

  private String nameOf(int table) {
    return "shop" + tables + ".t" + table;
  }
}
