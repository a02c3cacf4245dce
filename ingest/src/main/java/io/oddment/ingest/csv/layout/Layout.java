package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.text.MissingMarkers;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Where the table lies in a file.
 *
 * @param names the columns; {@code _c0} and so on where there is no name
 * @param units of the first columns, or empty where there is none
 * @param header the fields of the row of names, or none
 * @param asides lines that the sample showed to be no rows, by their first field. They are known by
 *     their text, since a piece of a file has no line numbers
 * @param firstLine the line of the first record after titles, header and units
 * @param endLine the line where totals, notes or another table begin, or {@link #OPEN}
 * @param ragged whether rows leave out their empty last fields
 */
public record Layout(
    List<String> names,
    List<String> units,
    List<String> header,
    Map<String, Set<List<String>>> asides,
    long firstLine,
    long endLine,
    boolean ragged)
    implements Serializable {
  /** The table runs to the end of the file. */
  public static final long OPEN = Long.MAX_VALUE;

  /** A value may start with # too, but then the row has the table's shape. */
  static boolean isComment(Records.Line line, int width) {
    String first = line.field(0);
    if (!first.startsWith("#")) {
      return first.startsWith("```");
    }
    if (line.spansLines()
        || (line.extent() > 1
            && (Vocabulary.isNumbered(first) || MissingMarkers.USUAL.isListed(first)))) {
      return false;
    }
    return line.fields().length < width
        || line.extent() > width
        || (line.extent() == 1
            && (first.startsWith("# ") || (width > 1 && first.startsWith("##"))));
  }

  /** Where rows leave out their last fields, a short line that starts with a tag is one of them. */
  private boolean isShortRow(Records.Line line) {
    return ragged
        && line.extent() > 1
        && line.extent() <= names.size()
        && line.field(0).matches("#[^\\s#]\\S*");
  }

  /**
   * Whether a record is data, and not a blank row, a comment, a known note or the header over
   * again.
   */
  public boolean isData(Records.Line line) {
    return (!isComment(line, names.size()) || isShortRow(line))
        && !line.isBlank()
        && !isHeader(line)
        && !isAside(line);
  }

  public boolean isHeader(Records.Line line) {
    return header.size() > 1
        && header.get(0).equals(line.field(0))
        && IntStream.range(0, header.size()).allMatch(i -> header.get(i).equals(line.field(i)));
  }

  private boolean isAside(Records.Line line) {
    Set<List<String>> alike = asides.isEmpty() ? null : asides.get(line.field(0));
    return alike != null && alike.contains(line.content());
  }

  /** Whether a record of the file, numbered from its start, is a row of the table. */
  public boolean isRow(Records.Line line) {
    return line.number() >= firstLine && line.number() < endLine && isData(line);
  }

  /** Where the file has a column, or -1. */
  public int positionOf(String name) {
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  public String unit(int column) {
    return column < units.size() ? units.get(column) : "";
  }
}
