package io.oddment.spark.catalyst.batch;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link Fields} from a scan's column batches. Plain numbers and text come straight from
 * their vectors, which is several times faster than building a row of them first.
 */
final class BatchFields extends Fields {
  private final int width;
  private final NumberColumns numbers;
  // By position. They hold -1 and null for a field that has to be computed from the row.
  private final int[] numberIndexes;
  private final @Nullable TextColumn[] texts;

  private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0]);
  private int row;

  private BatchFields(
      List<Expression> computed,
      List<Attribute> input,
      NumberColumns numbers,
      int[] numberIndexes,
      @Nullable TextColumn[] texts) {
    super(computed, input);
    this.width = input.size();
    this.numbers = numbers;
    this.numberIndexes = numberIndexes;
    this.texts = texts;
  }

  static BatchFields of(List<Expression> columns, List<Attribute> input) {
    Sources sources = Sources.of(columns, input);
    List<NumberColumns.Source> numbers = new ArrayList<>();
    int[] numberIndexes = new int[columns.size()];
    TextColumn[] texts = new TextColumn[columns.size()];
    for (int position = 0; position < columns.size(); position++) {
      int ordinal = sources.ordinals()[position];
      Sources.NumberType type = sources.numbers()[position];
      numberIndexes[position] = type == null ? -1 : numbers.size();
      if (type != null) {
        numbers.add(new NumberColumns.Source(ordinal, type));
      } else if (sources.isText(position)) {
        texts[position] = new TextColumn(ordinal);
      }
    }
    return new BatchFields(
        sources.computed(), input, new NumberColumns(numbers), numberIndexes, texts);
  }

  /** A scan overwrites its batch when it is asked for another, so none is asked for early. */
  Iterator<Fields> read(Iterator<ColumnarBatch> batches, Selection selection) {
    return new Iterator<>() {
      private int taken;

      @Override
      public boolean hasNext() {
        while (taken == selection.size() && batches.hasNext()) {
          open(batches.next());
          selection.open(batch);
          taken = 0;
        }
        return taken < selection.size();
      }

      @Override
      public Fields next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        numbers.moveTo(batch, selection, taken);
        row = selection.row(taken++);
        return moveTo(batch.getRow(row));
      }
    };
  }

  @Override
  public double number(int position) {
    int index = numberIndexes[position];
    return index < 0 ? super.number(position) : numbers.get(index);
  }

  @Override
  public @Nullable String text(int position) {
    TextColumn column = texts[position];
    return column == null ? super.text(position) : column.get(row);
  }

  private void open(ColumnarBatch next) {
    // Iceberg appends columns that it needs for deletes, and which are not in the scan's output.
    batch =
        next.numCols() == width
            ? next
            : new ColumnarBatch(
                IntStream.range(0, width).mapToObj(next::column).toArray(ColumnVector[]::new),
                next.numRows());
    for (TextColumn column : texts) {
      if (column != null) {
        column.open(batch);
      }
    }
  }
}
