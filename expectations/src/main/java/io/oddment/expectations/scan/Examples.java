package io.oddment.expectations.scan;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.aggregate.Accumulation;
import io.oddment.spark.catalyst.aggregate.Accumulator;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** An aggregate that keeps the few texts with the highest rank, whatever the order of the rows. */
public record Examples(int count) implements Accumulator.Kind {
  /** The text is worked out only for rows that are eligible and rank high enough. */
  public static Column of(int count, Column eligible, Column rank, Column text) {
    return Accumulation.of(
        new Examples(count), when(eligible, coalesce(rank.cast(DoubleType), lit(0.0))), text);
  }

  public static List<JsonNode> read(@Nullable String aggregated) {
    return aggregated == null ? List.of() : Json.elements(Json.parse(aggregated));
  }

  @Override
  public String functionName() {
    return "examples";
  }

  @Override
  public DataType resultType() {
    return StringType;
  }

  @Override
  public Accumulator start() {
    return new Kept(count, new PriorityQueue<>());
  }

  /** The least wanted sorts first, so that it is the one to drop. */
  private record Example(double rank, String json) implements Comparable<Example>, Serializable {
    @Override
    public int compareTo(Example other) {
      return rank == other.rank ? other.json.compareTo(json) : Double.compare(rank, other.rank);
    }
  }

  private record Kept(int count, PriorityQueue<Example> best) implements Accumulator {
    private static final int RANK = 0;
    private static final int TEXT = 1;

    @Override
    public void add(InternalRow row) {
      if (!row.isNullAt(RANK) && mayKeep(row.getDouble(RANK))) {
        offer(new Example(row.getDouble(RANK), row.getUTF8String(TEXT).toString()));
      }
    }

    @Override
    public void merge(Accumulator other) {
      ((Kept) other).best.forEach(this::offer);
    }

    @Override
    public Object result() {
      return best.stream()
          .sorted(Comparator.reverseOrder())
          .map(Example::json)
          .collect(joining(",", "[", "]"));
    }

    private boolean mayKeep(double rank) {
      return best.size() < count || (count > 0 && rank >= best.element().rank());
    }

    private void offer(Example example) {
      if (mayKeep(example.rank())) {
        best.add(example);
        if (best.size() > count) {
          best.remove();
        }
      }
    }
  }
}
