package io.oddment.expectations.check;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.types.DataTypes.BinaryType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.FloatType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Figure;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.aggregate.Accumulation;
import io.oddment.spark.catalyst.aggregate.Accumulator;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.FloatType;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;

/**
 * The expectation that a column rises or falls in the order in which Spark reads the table. It is
 * an aggregate: each partition is judged where it lies, and then its first value by the last before
 * it.
 *
 * @param direction 1 for rising, and -1 for falling
 */
record OrderCheck(DataType type, int direction, boolean strictly, int examples)
    implements Accumulator.Kind {
  static Step<Outcome> of(Kwargs kwargs, int direction) {
    InputColumn column = kwargs.column("column");
    if (!column.isNumeric() && !column.isTemporal() && !column.isText()) {
      throw new QueryException(
          "The column "
              + Values.show(column.name())
              + " must hold numbers, times or text, but it is "
              + column.type().sql()
              + ".");
    }
    RowCheck check = RowCheck.ofValues(kwargs, column);
    InputColumn key = sortKey(kwargs.table().rows(), column);
    OrderCheck order =
        new OrderCheck(
            key.type(), direction, kwargs.flag("strictly", false), check.format().examples());
    Figure<String> breaks = Figure.text(Accumulation.of(order, key.column(), check.example()));
    return check
        .tally(breaks)
        .map(
            tally -> {
              JsonNode found = Json.parse(tally.measured().get(breaks));
              return check.outcome(
                  tally, found.path("count").asLong(), Json.elements(found.path("examples")));
            });
  }

  /** Values that Java orders as ORDER BY would. Text becomes the bytes of its collation's key. */
  private static InputColumn sortKey(Dataset<Row> table, InputColumn column) {
    if (column.isText()) {
      Column key = GroupKeys.each(table, List.of(column.column())).get(0);
      return new InputColumn(column.path(), key.cast(BinaryType), BinaryType, column.metadata());
    } else if (List.of(FloatType, DoubleType).contains(column.type())) {
      // Adding zero turns -0.0 into 0.0.
      Column key = nanvl(column.asDouble().plus(0.0), lit(null).cast(DoubleType));
      return new InputColumn(column.path(), key, DoubleType, column.metadata());
    }
    return column;
  }

  @Override
  public String functionName() {
    return "order_breaks";
  }

  @Override
  public DataType resultType() {
    return StringType;
  }

  @Override
  public Accumulator start() {
    return new Parts(this);
  }

  @SuppressWarnings("unchecked") // Spark's internal numbers and times are all comparable.
  private boolean breaks(Object earlier, Object later) {
    int order =
        later instanceof byte[] bytes
            ? Arrays.compareUnsigned(bytes, (byte[]) earlier)
            : ((Comparable<Object>) later).compareTo(earlier);
    int change = direction * Integer.signum(order);
    return strictly ? change <= 0 : change < 0;
  }

  /** What one partition holds. */
  private static final class Part implements Serializable {
    private static final long serialVersionUID = 1;

    private final Object first;
    private final String firstExample;
    private final List<String> examples = new ArrayList<>();
    private Object last;
    private long breaks;

    Part(Object first, String firstExample) {
      this.first = first;
      this.firstExample = firstExample;
      this.last = first;
    }
  }

  private static final class Parts implements Accumulator {
    private static final long serialVersionUID = 1;
    private static final int VALUE = 0;
    private static final int EXAMPLE = 1;

    private final OrderCheck order;
    private final SortedMap<Integer, Part> parts = new TreeMap<>();
    private transient @Nullable Part current;

    Parts(OrderCheck order) {
      this.order = order;
    }

    @Override
    public void add(InternalRow row) {
      if (row.isNullAt(VALUE)) {
        return;
      }
      // Spark may reuse the bytes for the next row.
      Object value =
          order.type().equals(BinaryType)
              ? row.getBinary(VALUE).clone()
              : row.get(VALUE, order.type());
      if (current == null) {
        current = new Part(value, row.getUTF8String(EXAMPLE).toString());
        parts.put(TaskContext.getPartitionId(), current);
      } else if (order.breaks(current.last, value) && current.breaks++ < order.examples()) {
        current.examples.add(row.getUTF8String(EXAMPLE).toString());
      }
      current.last = value;
    }

    @Override
    public void merge(Accumulator other) {
      parts.putAll(((Parts) other).parts);
    }

    @Override
    public Object result() {
      long count = 0;
      List<String> examples = new ArrayList<>();
      Part previous = null;
      for (Part part : parts.values()) {
        if (previous != null && order.breaks(previous.last, part.first)) {
          count++;
          examples.add(part.firstExample);
        }
        count += part.breaks;
        examples.addAll(part.examples);
        previous = part;
      }
      return examples.stream()
          .limit(order.examples())
          .collect(joining(",", "{\"count\": " + count + ", \"examples\": [", "]}"));
    }
  }
}
