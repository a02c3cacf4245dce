package io.oddment.ingest.csv.layout;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import io.oddment.ingest.csv.fields.Cell;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The table in one section of a file.
 *
 * @param names the row of names, if there is one
 * @param annotations the rows under it that describe the columns
 * @param asides the lines above and among the rows that are to be passed over wherever they recur
 * @param end the line after the last row, or {@link Layout#OPEN} if rows may follow
 */
public record Table(
    Shape shape,
    @Nullable Cells names,
    List<Cells> annotations,
    List<Cells> rows,
    List<Cells> asides,
    List<String> units,
    long start,
    long end) {
  /** A list of details is no longer than this; a longer one is a table in its own right. */
  private static final int MANY_DETAILS = 100;

  /**
   * Whether these are facts about the site or a legend: a label on each line, and unlike values
   * beside them.
   */
  boolean isDetails() {
    if (rows.isEmpty() || shape.extent() < 2) {
      return rows.size() <= Sections.FEW_DETAILS;
    }
    if (rows.size() > MANY_DETAILS) {
      return false;
    }
    boolean labelled = isLabelled();

    if (rows.stream().filter(row -> Vocabulary.isLabel(row.text(0))).count() * 2 > rows.size()) {
      return true;
    }
    if (names == null) {
      return labelled || rows.size() <= 2;
    }
    if (!labelled || names.extent() > 2) {
      return false;
    }
    long kinds =
        rows.stream()
            .map(row -> row.kind(1))
            .filter(kind -> kind != Cell.MISSING)
            .distinct()
            .count();
    long precisions = rows.stream().map(row -> row.text(1).contains(".")).distinct().count();
    return shape.typedColumns() == 0
        || kinds > 1
        || rows.size() <= 2
        || (precisions > 1 && rows.size() <= Sections.FEW_DETAILS);
  }

  private boolean isLabelled() {
    return shape.kind(0) == Cell.TEXT
        && rows.stream().map(row -> row.text(0)).distinct().count() * 2 > rows.size();
  }

  /** Whether these rows give details for each column of the series that follows without a gap. */
  boolean describesColumnsOf(Table next, List<Cells> section, List<Cells> nextSection) {
    return rows.size() <= MANY_DETAILS
        && isLabelled()
        && next.shape().timeKey() == 0
        && next.shape().extent() == shape.extent()
        && Stream.concat(section.stream(), nextSection.stream())
            .takeWhile(line -> line.number() < next.top())
            .noneMatch(line -> line.number() > top() && line.isGap());
  }

  List<String> headings() {
    return names == null ? List.of() : names.texts();
  }

  /** The line where the table's header or first row is. */
  long top() {
    return names == null ? start : names.number();
  }

  public Layout toLayout(boolean aligned) {
    int named = names == null ? 0 : names.extent();
    int room = names == null ? shape.width() : names.width();
    // Aligned rows have no empty fields to show that a remark may follow.
    int filled =
        rows.stream()
            .mapToInt(Cells::extent)
            .filter(extent -> extent <= room || (aligned && extent == room + 1))
            .max()
            .orElse(0);
    int width = names == null && filled >= room ? Math.max(room, filled) : Math.max(named, filled);
    List<String> header = names == null ? List.of() : names.line().content();
    return new Layout(
        ColumnTitles.of(withIndexName(header), width),
        units,
        header,
        asides.stream()
            .map(line -> line.line().content())
            .collect(groupingBy(content -> content.get(0), toSet())),
        start,
        end,
        width > room || rows.stream().filter(row -> row.width() < width).count() > 1);
  }

  /** Under several rows of headings, pandas names the first column in a row of its own. */
  private List<String> withIndexName(List<String> header) {
    Cells last = annotations.isEmpty() ? null : annotations.get(annotations.size() - 1);
    if (last == null
        || header.isEmpty()
        || last.extent() != 1
        || last.width() < Math.max(2, header.size())
        || last.isCommented()
        || !Vocabulary.namesTime(last.text(0))
        || Vocabulary.namesTime(header.get(0))) {
      return header;
    }
    return Stream.concat(Stream.of(last.text(0)), header.stream().skip(1)).toList();
  }
}
