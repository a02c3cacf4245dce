package io.oddment.benchmarks.faults;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A table in memory, cut into days. */
record Table(List<Column> columns, SortedMap<LocalDate, List<Line>> days) {
  /** Stricter than {@link Double#parseDouble}, which takes codes such as "12D" for numbers. */
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  /** Reads a CSV file whose first column is the time. */
  static Table read(SparkSession spark, Path file) {
    Dataset<Row> csv =
        spark.read().option("header", true).option("escape", "\"").csv(file.toString());
    List<Line> lines = lines(csv.toLocalIterator());
    List<String> names = List.of(csv.columns()).subList(1, csv.columns().length);
    return new Table(
        IntStream.range(0, names.size())
            .mapToObj(index -> new Column(index, names.get(index), typeOf(lines, index)))
            .toList(),
        lines.stream()
            .collect(groupingBy(line -> line.time().toLocalDate(), TreeMap::new, toList())));
  }

  private static List<Line> lines(Iterator<Row> rows) {
    // Equal cells share one string, so that half a million rows fit in the heap beside Spark.
    Map<String, String> interned = new HashMap<>();
    List<Line> lines = new ArrayList<>();
    while (rows.hasNext()) {
      Row row = rows.next();
      List<String> cells =
          IntStream.range(1, row.size())
              .mapToObj(index -> Objects.toString(row.get(index), Line.NULL))
              .map(cell -> interned.computeIfAbsent(cell, unused -> cell))
              .toList();
      lines.add(new Line(LocalDateTime.parse(row.getString(0).replace(' ', 'T')), cells));
    }
    return lines;
  }

  private static Column.Type typeOf(List<Line> lines, int index) {
    boolean allNumbers =
        lines.stream()
            .map(line -> line.cells().get(index))
            .distinct()
            .allMatch(cell -> cell.equals(Line.NULL) || NUMBER.matcher(cell).matches());
    return allNumbers ? Column.Type.NUMBER : Column.Type.TEXT;
  }
}
