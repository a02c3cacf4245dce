package io.oddment.benchmarks.faults;

import static java.util.Comparator.comparing;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A day's rows, and the edits that faults are made of. An edit that does not apply is empty. */
record Day(
    LocalDate date,
    List<Column> columns,
    List<Line> lines,
    List<Line> previousLines,
    Random random) {
  /** A column with more values in a day holds names or keys, not categories. */
  private static final int MAX_CATEGORIES = 60;

  /** A smaller segment may be absent by chance. */
  private static final double MIN_SEGMENT_SHARE = 0.04;

  /** The loss of a larger segment is plain from the row count alone. */
  private static final double MAX_SEGMENT_SHARE = 0.25;

  /** Two flags that swap places may look no different. */
  private static final int MIN_VALUES_TO_SWAP = 3;

  /** The day's new rows, and the column to blame if the fault lies in just one. */
  record Spoiled(List<Line> lines, Optional<Column> column) {}

  private record Segment(Column column, String category) {
    boolean contains(Line line) {
      return line.cell(column).equals(category);
    }
  }

  int size() {
    return lines.size();
  }

  Optional<Spoiled> replaceWith(List<Line> replacement) {
    return Optional.of(new Spoiled(replacement, Optional.empty()));
  }

  Optional<Spoiled> keepFirst(int count) {
    return replaceWith(lines.subList(0, count));
  }

  Optional<Spoiled> keepEarliest(int count) {
    return replaceWith(lines.stream().sorted(comparing(Line::time)).limit(count).toList());
  }

  Optional<Spoiled> repeatFirst(int count) {
    return replaceWith(Stream.concat(lines.stream(), lines.stream().limit(count)).toList());
  }

  Optional<Spoiled> copyPreviousDay() {
    return replaceWith(previousLines.stream().map(line -> line.movedTo(date)).toList());
  }

  /** Drops a category that had a middling share of the rows on this day and the previous one. */
  Optional<Spoiled> loseSegment() {
    List<Segment> segments =
        columnsWhere(Column.Type.TEXT, cells -> distinctCount(cells) <= MAX_CATEGORIES).stream()
            .flatMap(
                column ->
                    middlingSegments(lines, column).stream()
                        .filter(middlingSegments(previousLines, column)::contains))
            .toList();
    return anyOf(segments)
        .flatMap(lost -> replaceWith(lines.stream().filter(line -> !lost.contains(line)).toList()));
  }

  Optional<Spoiled> swapColumns() {
    List<Column> candidates =
        shuffled(
            columnsWhere(
                Column.Type.NUMBER,
                cells -> isFull(cells) && distinctCount(cells) >= MIN_VALUES_TO_SWAP));
    if (candidates.size() < 2) {
      return Optional.empty();
    }
    Column first = candidates.get(0);
    Column second = candidates.get(1);
    return replaceWith(
        lines.stream()
            .map(line -> line.with(first, line.cell(second)).with(second, line.cell(first)))
            .toList());
  }

  /** Changes one column in a share of the rows. */
  Optional<Spoiled> changeCells(Column.Type type, double share, UnaryOperator<String> change) {
    return anyOf(columnsWhere(type, cells -> altersMost(cells, change)))
        .map(column -> changeColumn(column, share, change));
  }

  /** Puts NULL in a share of the rows of a column that had none. */
  Optional<Spoiled> blankCellsOfFullColumn(Column.Type type, double share) {
    UnaryOperator<String> blank = cell -> Line.NULL;
    return anyOf(columnsWhere(type, cells -> isFull(cells) && altersMost(cells, blank)))
        .map(column -> changeColumn(column, share, blank));
  }

  private Spoiled changeColumn(Column column, double share, UnaryOperator<String> change) {
    int count = Math.max(1, (int) Math.rint(share * size()));
    List<Line> changed = new ArrayList<>(lines);
    for (int index : shuffled(IntStream.range(0, size()).boxed().toList()).subList(0, count)) {
      Line line = lines.get(index);
      if (!line.cell(column).equals(Line.NULL)) {
        changed.set(index, line.with(column, change.apply(line.cell(column))));
      }
    }
    return new Spoiled(changed, Optional.of(column));
  }

  private List<Column> columnsWhere(Column.Type type, Predicate<List<String>> suits) {
    return columns.stream()
        .filter(column -> column.type() == type)
        .filter(column -> suits.test(lines.stream().map(line -> line.cell(column)).toList()))
        .toList();
  }

  private <T> Optional<T> anyOf(List<T> choices) {
    return shuffled(choices).stream().findFirst();
  }

  private <T> List<T> shuffled(List<T> items) {
    List<T> copy = new ArrayList<>(items);
    Collections.shuffle(copy, random);
    return copy;
  }

  private static List<Segment> middlingSegments(List<Line> lines, Column column) {
    Map<String, Long> counts =
        lines.stream().collect(groupingBy(line -> line.cell(column), counting()));
    return counts.entrySet().stream()
        .filter(
            entry ->
                !entry.getKey().equals(Line.NULL)
                    && isMiddling((double) entry.getValue() / lines.size()))
        .map(entry -> new Segment(column, entry.getKey()))
        .sorted(comparing(Segment::category))
        .toList();
  }

  private static boolean isMiddling(double share) {
    return share >= MIN_SEGMENT_SHARE && share <= MAX_SEGMENT_SHARE;
  }

  /** Zeros do not count, because a new sign or unit leaves their value as it was. */
  private static boolean altersMost(List<String> cells, UnaryOperator<String> change) {
    long altered =
        cells.stream()
            .filter(cell -> !cell.equals(Line.NULL) && !cell.equals("0"))
            .filter(cell -> !change.apply(cell).equals(cell))
            .count();
    return 2 * altered > cells.size();
  }

  private static boolean isFull(List<String> cells) {
    return !cells.contains(Line.NULL);
  }

  private static long distinctCount(List<String> cells) {
    return cells.stream().distinct().count();
  }
}
