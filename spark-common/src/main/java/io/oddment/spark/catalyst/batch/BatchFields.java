package io.oddment.spark.catalyst.batch;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads {@link Fields} from a scan's column batches. Plain numbers and text come straight from
 * their vectors, which is several times faster than building a row of them first.
 */
final class BatchFields extends Fields {
  private final NumberColumns numbers;
  // By position. They hold -1 and null for a field that has to be computed from the row.
  private final int[] numberIndexes;
  private final @Nullable TextColumn[] texts;

  private ColumnarBatch batch = new ColumnarBatch(new ColumnVector[0]);
  private int row = -1;

  private BatchFields(
      List<Expression> computed,
      List<Attribute> input,
      NumberColumns numbers,
      int[] numberIndexes,
      @Nullable TextColumn[] texts) {
    super(computed, input);
    this.numbers = numbers;
    this.numberIndexes = numberIndexes;
    this.texts = texts;
  }

  static BatchFields of(List<Expression> columns, List<Attribute> input) {
    List<Expression> computed = new ArrayList<>(columns);
    List<NumberColumns.Source> numbers = new ArrayList<>();
    int[] numberIndexes = new int[computed.size()];
    Arrays.fill(numberIndexes, -1);
    TextColumn[] texts = new TextColumn[computed.size()];
    for (int position = 0; position < computed.size(); position++) {
      Expression field = computed.get(position);
      DataType type = field.dataType();
      Expression source = type == DoubleType && field instanceof Cast cast ? cast.child() : field;
      int ordinal = ordinalOf(source, input);
      if (ordinal >= 0 && type == DoubleType && NumberColumns.canRead(source.dataType())) {
        numberIndexes[position] = numbers.size();
        numbers.add(new NumberColumns.Source(ordinal, source.dataType()));
        computed.set(position, new Literal(null, type));
      } else if (ordinal >= 0 && type.equals(StringType)) {
        texts[position] = new TextColumn(ordinal);
        computed.set(position, new Literal(null, type));
      }
    }
    return new BatchFields(computed, input, new NumberColumns(numbers), numberIndexes, texts);
  }

  /** The position of a column in the input, or -1 for an expression that is not one. */
  private static int ordinalOf(Expression expression, List<Attribute> input) {
    return expression instanceof Attribute column
        ? input.stream().map(Attribute::exprId).toList().indexOf(column.exprId())
        : -1;
  }

  /** A scan overwrites its batch when it is asked for another, so none is asked for early. */
  Iterator<Fields> read(Iterator<ColumnarBatch> batches) {
    return new Iterator<>() {
      private int remaining;

      @Override
      public boolean hasNext() {
        while (remaining == 0 && batches.hasNext()) {
          open(batches.next());
          remaining = batch.numRows();
        }
        return remaining > 0;
      }

      @Override
      public Fields next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        remaining--;
        row++;
        numbers.moveTo(batch, row);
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
    batch = next;
    row = -1;
    for (TextColumn column : texts) {
      if (column != null) {
        column.open(batch);
      }
    }
  }
}
