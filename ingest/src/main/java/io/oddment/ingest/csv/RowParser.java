package io.oddment.ingest.csv;

import io.oddment.core.OddmentException;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.TimeText;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.jspecify.annotations.Nullable;

/** Turns the records of one file into typed rows. */
final class RowParser {
  private final CsvFile file;
  private final CsvColumn[] columns;
  private final int[] positions;
  private final MissingMarkers missing;
  private final GenericInternalRow row;
  private final Shape shape;

  RowParser(CsvFile file, List<CsvColumn> columns, MissingMarkers missing) {
    this.file = file;
    this.columns = columns.toArray(CsvColumn[]::new);
    this.positions = columns.stream().mapToInt(column -> positionOf(column.name(), file)).toArray();
    this.missing = missing;
    this.row = new GenericInternalRow(positions.length);
    Cell[] cells = new Cell[positions.length];
    for (int i = 0; i < cells.length; i++) {
      cells[positions[i]] = columns.get(i).kind().cell();
    }
    this.shape = new Shape(List.of(cells));
  }

  /** Where a file has a column, or -1. */
  static int positionOf(String name, CsvFile file) {
    List<String> names = file.layout().names();
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  /** The row, which is reused; or null for a note. Rows that fit are not tested for being one. */
  @Nullable InternalRow parse(Records.Line line) {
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
              + " is wrong.");
    }
    for (int i = 0; i < columns.length; i++) {
      String text = line.field(positions[i]);
      Object value = columns[i].parse(text, missing);
      if (value == CsvColumn.MISFIT) {
        if (isNote(line)) {
          return null;
        }
        throw misfit(line, columns[i], text);
      }
      row.update(i, value);
    }
    return row;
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
    boolean isFraction =
        (column.kind() == CsvColumn.Kind.BIGINT || column.kind() == CsvColumn.Kind.DECIMAL)
            && !CsvColumn.hasLeadingZero(text)
            && column.spelling() instanceof Spelling.Numbers numbers
            && !Double.isNaN(numbers.parse(text));
    boolean mayBeHeader = columns.length > 1 && !Cells.of(line, missing).hasValues();
    return error(
        line,
        Values.show(text)
            + " does not fit the column "
            + Values.show(column.name())
            + ", which is "
            + column.type().sql()
            + ". Set types => "
            + Values.show(column.name() + (isFraction ? " DOUBLE" : " STRING"))
            + (TimeText.scan(text) != null ? ", set date_order" : "")
            + (mayBeHeader ? ", set table if another one starts there" : "")
            + ", or list the value in missing.");
  }

  OddmentException error(Records.Line line, String problem) {
    return new QueryException(
        "line " + line.number() + " of " + file.path() + " cannot be read: " + problem);
  }
}
