package io.oddment.expectations.scan;

import static java.util.Objects.requireNonNull;
import static org.apache.spark.sql.functions.lit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.jspecify.annotations.Nullable;

/** The answers of one pass over a table. */
public final class Measured {
  private final Map<Figure<?>, @Nullable Object> answers = new HashMap<>();
  private final Map<Frequencies.Key, Frequencies.Counts> frequencies = new HashMap<>();

  private Measured() {}

  /** Answers all the figures in one scan. */
  public static Measured scan(Dataset<Row> rows, List<Figure<?>> figures) {
    Row row =
        rows.groupBy()
            .agg(
                functions.count(lit(1)),
                figures.stream().map(Figure::aggregate).toArray(Column[]::new))
            .collectAsList()
            .get(0);
    Measured measured = new Measured();
    for (int i = 0; i < figures.size(); i++) {
      measured.answers.put(figures.get(i), row.get(i + 1));
    }
    return measured;
  }

  public static Measured count(Dataset<Row> rows, List<Frequencies.Key> keys, long rowCount) {
    Measured measured = new Measured();
    measured.frequencies.putAll(Frequencies.count(rows, keys, rowCount));
    return measured;
  }

  /** Null if the aggregate is NULL. */
  public <T> @Nullable T find(Figure<T> figure) {
    return figure.cast(answers.get(figure));
  }

  public <T> T get(Figure<T> figure) {
    return requireNonNull(find(figure));
  }

  public Frequencies.Counts get(Frequencies.Key key) {
    return requireNonNull(frequencies.get(key));
  }
}
