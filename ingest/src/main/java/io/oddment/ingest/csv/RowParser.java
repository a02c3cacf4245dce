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

/** Turns the records of one file into typed rows. */
final class RowParser {
  private final CsvFile file;
  private final CsvColumn[] columns;
  private final int[] positions;
  private final MissingMarkers missing;
  private final GenericInternalRow row;

  RowParser(CsvFile file, List<CsvColumn> columns, MissingMarkers missing) {
    this.file = file;
    this.columns = columns.toArray(CsvColumn[]::new);
    this.positions = columns.stream().mapToInt(column -> positionOf(column.name(), file)).toArray();
    this.missing = missing;
    this.row = new GenericInternalRow(positions.length);
  }

  /** Where a file has a column, or -1. */
  static int positionOf(String name, CsvFile file) {
    List<String> names = file.layout().names();
    return IntStream.range(0, names.size())
        .filter(i -> names.get(i).equalsIgnoreCase(name))
        .findFirst()
        .orElse(-1);
  }

  /** The row, which is reused. */
  InternalRow parse(Records.Line line) {
    int count = line.fields().length;
    if ((count < columns.length && !file.layout().ragged())
        || (count > columns.length && line.extent() > columns.length)) {
      throw error(
          line,
          "it has "
              + count
              + (count == 1 ? " field" : " fields")
              + ", but the table has "
              + columns.length
              + " columns. Mend the row, or set delimiter if "
              + Values.show(file.dialect().delimiter())
              + " is wrong.");
    }
    for (int i = 0; i < columns.length; i++) {
      String text = line.field(positions[i]);
      Object value = columns[i].parse(text, missing);
      if (value == CsvColumn.MISFIT) {
        throw misfit(line, columns[i], text);
      }
      row.update(i, value);
    }
    return row;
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
        column.kind() == CsvColumn.Kind.BIGINT
            && !CsvColumn.hasLeadingZero(text)
            && !Double.isNaN(column.decimal().parse(text));
    return error(
        line,
        Values.show(text)
            + " does not fit the column "
            + Values.show(column.name())
            + ", which is "
            + column.kind()
            + ". Set types => "
            + Values.show(column.name() + (isFraction ? " DOUBLE" : " STRING"))
            + (TimeText.scan(text) != null ? ", set date_order" : "")
            + ", or list the value in missing.");
  }

  OddmentException error(Records.Line line, String problem) {
    return new QueryException(
        "line " + line.number() + " of " + file.path() + " cannot be read: " + problem);
  }
}
