package io.oddment.ingest.csv;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the table lies in a file.
 *
 * @param names the columns; {@code _c0} and so on where there is no name
 * @param header the fields of the header row, or none
 * @param firstLine the line of the first record after titles, header and units
 * @param footerLine the line of a row of totals, or 0
 * @param ragged whether rows leave out their empty last fields
 */
record Layout(
    List<String> names, List<String> header, long firstLine, long footerLine, boolean ragged)
    implements Serializable {
  /** Whether a record is data, and not a blank row, a comment or the header over again. */
  boolean isData(Records.Line line) {
    String first = line.field(0);
    // A value may start with # too, but then the row has the table's shape.
    boolean hasShape =
        line.fields().length >= names.size()
            && line.extent() <= names.size()
            && (line.extent() > 1 || !first.startsWith("# "));
    boolean isComment = first.startsWith("```") || (first.startsWith("#") && !hasShape);
    return !isComment && !line.isBlank() && !isHeader(line);
  }

  private boolean isHeader(Records.Line line) {
    return header.size() > 1
        && header.get(0).equals(line.field(0))
        && IntStream.range(0, header.size()).allMatch(i -> header.get(i).equals(line.field(i)));
  }

  /** Whether a record of the file, numbered from its start, is a row of the table. */
  boolean isRow(Records.Line line) {
    return line.number() >= firstLine && line.number() != footerLine && isData(line);
  }
}
