package io.oddment.ingest.csv.scan;

import io.oddment.core.OddmentException;
import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.column.Spelling;
import io.oddment.ingest.csv.fields.EscapeWatch;
import io.oddment.ingest.csv.fields.LineFeeds;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.layout.Cells;
import io.oddment.ingest.csv.layout.Shape;
import io.oddment.ingest.csv.sample.CsvFile;
import io.oddment.ingest.text.Footnotes;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.TimeText;
import io.oddment.spark.function.Values;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.jspecify.annotations.Nullable;

/** Turns the records of one file into typed rows. */
public final class RowParser {
  private final CsvFile file;

  /** The file's own columns, in its order. */
  private final CsvColumn[] columns;

  /** Where each of them goes in the row. A column that the file lacks stays null. */
  private final int[] targets;

  private final MissingMarkers missing;
  private final GenericInternalRow row;
  private final Shape shape;
  private final EscapeWatch escapes;

  /** Takes the columns of the result, which include all of the file's. */
  public RowParser(CsvFile file, List<CsvColumn> result, MissingMarkers missing) {
    this.file = file;
    this.columns = new CsvColumn[file.layout().names().size()];
    this.targets = new int[columns.length];
    for (int target = 0; target < result.size(); target++) {
      int position = file.layout().positionOf(result.get(target).name());
      if (position >= 0) {
        columns[position] = result.get(target);
        targets[position] = target;
      }
    }
    this.missing = missing;
    this.row = new GenericInternalRow(result.size());
    this.shape = new Shape(Arrays.stream(columns).map(column -> column.kind().cell()).toList());
    this.escapes = new EscapeWatch(file.dialect(), columns.length);
  }

  /** The row, which is reused; or null for a note. Rows that fit are not tested for being one. */
  public @Nullable InternalRow parse(Records.Line line) {
    if (line.span() == Records.Span.UNCLOSED) {
      throw error(
          line, "it opens a quote that is never closed. Mend the row, or export the file again.");
    }
    int count = line.fields().length;
    if (count == 1 && columns.length > 1 && isNote(line)) {
      return null;
    }
    if ((count < columns.length && !file.layout().ragged())
        || (count > columns.length && line.extent() > columns.length)) {
      if (isNote(line)) {
        return null;
      }
      throw error(
          line,
          "it has "
              + count
              + (count == 1 ? " field" : " fields")
              + ", but the table has "
              + columns.length
              + " columns. Mend the row, set table if another one starts there, or set delimiter if"
              + " "
              + Values.show(file.dialect().delimiter())
              + " is wrong."
              + (line.content().stream().anyMatch(field -> field.endsWith("\\"))
                  ? " If a backslash escapes quotes, set escape => 'backslash'."
                  : ""));
    }
    for (int i = 0; i < columns.length; i++) {
      String text = line.field(i);
      Object value = columns[i].parse(text, missing);
      if (value == CsvColumn.MISFIT) {
        if (isNote(line)) {
          return null;
        }
        throw misfit(line, columns[i], text);
      }
      row.update(targets[i], value);
    }
    return row;
  }

  /** For readers that cut a file at any line end, which would tear such a record apart. */
  public void requireOneLine(Records.Line line) {
    if (line.spansLines() && !file.multiline()) {
      throw error(
          line,
          "quoted text holds a line break, which the sample did not show. Set multiline => true.");
    }
  }

  /** Takes every record in turn, with its text as it was written. */
  boolean doubtsEscape(Records.Line line, String written) {
    return escapes.showsBackslash(written, line.fields().length);
  }

  /** Whether the records after those that {@link #doubtsEscape} took may yet raise a doubt. */
  boolean endsInDoubt() {
    return escapes.isInDoubt();
  }

  /**
   * For readers that start at the top of the file, and pass every record. The line below the table
   * counts too, as it may be the rest of the last row.
   */
  public void requireKnownEscape(Records.Line line, String written) {
    if (line.number() >= file.layout().firstLine()
        && line.number() <= file.layout().endLine()
        && doubtsEscape(line, written)) {
      throw error(
          line,
          "a backslash seems to escape a quote in this row, which the sample did not show. Set"
              + " escape => 'backslash', or escape => 'doubled' if backslashes are plain text.");
    }
  }

  private boolean isNote(Records.Line line) {
    return shape.isNote(Cells.of(line, missing));
  }

  private OddmentException misfit(Records.Line line, CsvColumn column, String text) {
    if (text.indexOf(LineFeeds.INVALID) >= 0) {
      return error(
          line,
          "the column "
              + Values.show(column.name())
              + " has a byte that is not valid "
              + file.encoding()
              + ". Set encoding, such as encoding => 'windows-1252', or mend the text.");
    }
    boolean fitsDouble =
        column.spelling() instanceof Spelling.Numbers numbers
            && !CsvColumn.hasLeadingZero(text)
            && !Double.isNaN(numbers.parse(Footnotes.without(text)));
    boolean mayBeHeader = columns.length > 1 && !Cells.of(line, missing).hasValues();
    return error(
        line,
        Values.show(text)
            + " does not fit the column "
            + Values.show(column.name())
            + ", which is "
            + column.type().sql()
            + ". Set types => "
            + Values.show(column.name() + (fitsDouble ? " DOUBLE" : " STRING"))
            + (TimeText.scan(text) != null ? ", set date_order" : "")
            + (mayBeHeader ? ", set table if another one starts there" : "")
            + ", or list the value in missing.");
  }

  private OddmentException error(Records.Line line, String problem) {
    return CsvFile.faultyLine(file.path(), line, problem);
  }
}
