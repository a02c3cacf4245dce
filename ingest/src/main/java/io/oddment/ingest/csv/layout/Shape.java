package io.oddment.ingest.csv.layout;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.summingInt;

import io.oddment.ingest.csv.fields.Cell;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What the rows of a table have in common. Every other line is judged against it. */
public record Shape(List<Cell> columns) {
  /** Enough rows to outvote a few odd ones. */
  private static final int VOTERS = 200;

  /** So few rows all vote, since half of them would not outvote a row of totals. */
  private static final int FEW_ROWS = 10;

  /** In the vote on the width, a row with values outweighs the lines of a legend or a title. */
  private static final int WEIGHT_OF_VALUES = 4;

  private static final Pattern PHRASE = Pattern.compile("\\p{L}{2}(\\S{0,40} +\\S|:)|\\s\\p{L}{3}");

  /** A label and its text, a footnote, or more words than a name has. */
  private static final Pattern PROSE = Pattern.compile("\\p{L}\\)? ?:( |$)|^[*©†]|^(\\S+ +){4}\\S");

  /** The shape of the table in a section. Its later half decides, since details come first. */
  static Shape ofSection(List<Cells> section) {
    List<Cells> filled = section.stream().filter(line -> !line.isFiller()).toList();
    List<Cells> plain = filled.stream().filter(line -> !line.isCommented()).toList();
    List<Cells> lines =
        plain.size() < 2 && plain.stream().noneMatch(Cells::hasValues) ? filled : plain;
    List<Cells> several = lines.stream().filter(line -> line.extent() > 1).toList();
    List<Cells> voters =
        several.size() < 2 && several.stream().noneMatch(Cells::hasValues) ? lines : several;
    int width =
        laterHalf(voters).stream()
            .collect(
                groupingBy(
                    Cells::width, summingInt(line -> line.hasValues() ? WEIGHT_OF_VALUES : 1)))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Integer, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(0);
    List<Cells> rows = voters.stream().filter(line -> line.width() == width).toList();
    // Header rows outnumber a short body. But one number at the end does not type a text column.
    List<Cells> below = rows.stream().dropWhile(line -> !line.hasValues()).toList();
    List<Cells> valued = below.stream().filter(Cells::hasValues).toList();
    List<Cells> readings = valued.size() <= FEW_ROWS ? valued : laterHalf(valued);
    Shape first = of(readings);
    Shape body = of(readings.stream().filter(line -> !first.lacksTime(line)).toList());
    boolean convinces =
        (body.typedColumns() > 1 || body.timeKey() >= 0) && valued.size() * 3 >= below.size();
    return convinces ? body : of(laterHalf(rows));
  }

  private static List<Cells> laterHalf(List<Cells> lines) {
    int count = lines.size() - lines.size() / 2;
    int step = count / VOTERS + 1;
    return IntStream.iterate(lines.size() / 2, i -> i < lines.size(), i -> i + step)
        .mapToObj(lines::get)
        .toList();
  }

  /** A column has values if most of its filled cells do. */
  static Shape of(List<Cells> rows) {
    int width = rows.stream().mapToInt(Cells::width).max().orElse(0);
    List<Cell> columns = new ArrayList<>();
    for (int column = 0; column < width; column++) {
      Map<Cell, Integer> votes = new EnumMap<>(Cell.class);
      for (Cells row : rows) {
        votes.merge(row.kind(column), 1, Integer::sum);
      }
      int filled = rows.size() - votes.getOrDefault(Cell.MISSING, 0);
      Cell value =
          Stream.of(Cell.NUMBER, Cell.TIME, Cell.FLAG)
              .max(Comparator.comparingInt(kind -> votes.getOrDefault(kind, 0)))
              .orElseThrow();
      Cell kind = votes.getOrDefault(Cell.TEXT, 0) * 2 < filled ? value : Cell.TEXT;
      columns.add(filled == 0 ? Cell.MISSING : kind);
    }
    return new Shape(List.copyOf(columns));
  }

  public int width() {
    return columns.size();
  }

  Cell kind(int column) {
    return column < columns.size() ? columns.get(column) : Cell.MISSING;
  }

  /** The columns up to the last that holds anything. */
  int extent() {
    return IntStream.range(0, width()).filter(i -> kind(i) != Cell.MISSING).max().orElse(-1) + 1;
  }

  int typedColumns() {
    return count(column -> kind(column).isValue());
  }

  /** The column of times that leads each row, with no text before it; or -1. */
  int timeKey() {
    int time = columns.indexOf(Cell.TIME);
    return time >= 0 && !columns.subList(0, time).contains(Cell.TEXT) ? time : -1;
  }

  /** Whether a line has words where every reading has its time. */
  public boolean lacksTime(Cells line) {
    return timeKey() >= 0 && line.kind(timeKey()) == Cell.TEXT;
  }

  /** The values of a line that are of their column's kind. */
  public int matches(Cells line) {
    return count(column -> kind(column).isValue() && line.kind(column) == kind(column));
  }

  int matches(Cells line, Cell kind) {
    return count(column -> kind(column) == kind && line.kind(column) == kind);
  }

  /** The cells that hold something else than the values of their column. */
  public int clashes(Cells line) {
    return count(column -> clashes(line, column));
  }

  boolean clashes(Cells line, int column) {
    return kind(column).isValue()
        && line.kind(column) != kind(column)
        && line.kind(column) != Cell.MISSING;
  }

  /** Whether every cell over values is one, if perhaps with a footnote mark or a bound. */
  boolean onlyQualifies(Cells line) {
    return count(
            i ->
                clashes(line, i)
                    && !(line.kind(i) == Cell.TEXT && Vocabulary.isQualifiedNumber(line.text(i))))
        == 0;
  }

  /** Whether some column holds values here and something else there. */
  boolean conflictsWith(Shape other) {
    return count(
            i ->
                kind(i) != other.kind(i)
                    && kind(i) != Cell.MISSING
                    && other.kind(i) != Cell.MISSING)
        > 0;
  }

  /**
   * Whether a line reaches over the columns. It may lack a separator or a remark that ends each
   * row.
   */
  boolean isSpannedBy(Cells line) {
    return !line.isFiller()
        && (line.width() >= extent()
            || (extent() > 2 && line.extent() == extent() - 1 && !kind(extent() - 1).isValue()));
  }

  /** A value may start with # too, but only in a column of text. */
  boolean isComment(Cells line) {
    return line.isCommented()
        && (kind(0) != Cell.TEXT || line.width() != width() || line.text(0).startsWith("# "));
  }

  /** Whether a line has a tag such as "#new" in place of its first number, and is else a row. */
  boolean isTaggedRow(Cells line) {
    return kind(0) == Cell.NUMBER
        && line.text(0).matches("#\\p{L}[\\p{L}_-]*")
        && line.width() == width()
        && matches(line) > 0
        && clashes(line) == 1;
  }

  /** Whether a line is beyond doubt a row. */
  boolean isRow(Cells line) {
    return !isComment(line)
        && matches(line) > 0
        && (clashes(line) == 0 || matches(line, Cell.TIME) > 0)
        && (line.width() == width() || (matches(line) > 1 && line.extent() <= width()));
  }

  /** Whether a line is words and no reading, such as a logger's event or a line of a legend. */
  public boolean isNote(Cells line) {
    if (width() < 2) {
      return false;
    }
    if (line.isCommented() && kind(0).isValue()) {
      return !isTaggedRow(line);
    }
    boolean opensWithWords = kind(0).isValue() && line.kind(0) == Cell.TEXT;
    if (opensWithWords
        && line.width() != width()
        && line.kind(1) == Cell.TEXT
        && clashes(line) > Math.max(1, matches(line))) {
      return true;
    }
    if (matches(line, Cell.NUMBER) > 0 || !hasPhrase(line)) {
      return false;
    }
    if (line.width() >= width()) {
      return opensWithWords && line.extent() == 1;
    }
    return matches(line) > 0
        ? clashes(line) > 0
        : opensWithWords || (line.extent() == 1 && isProse(line));
  }

  static boolean hasPhrase(Cells line) {
    return IntStream.range(0, line.width())
        .anyMatch(i -> line.kind(i) == Cell.TEXT && PHRASE.matcher(line.text(i)).find());
  }

  public static boolean isProse(Cells line) {
    return PROSE.matcher(line.text(0)).find();
  }

  private int count(IntPredicate test) {
    return (int) IntStream.range(0, width()).filter(test).count();
  }
}
