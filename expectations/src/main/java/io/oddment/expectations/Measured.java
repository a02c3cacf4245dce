package io.oddment.expectations;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The answers that the scans of a table have given so far. */
final class Measured {
  private final Map<Figure<?>, @Nullable Object> answers = new HashMap<>();
  private final Map<Frequencies.Key, Frequencies.Counts> frequencies = new HashMap<>();

  /** Answers all the figures in one scan, or in none if there are none. */
  void scan(Dataset<Row> rows, List<Figure<?>> figures) {
    if (figures.isEmpty()) {
      return;
    }
    Row row =
        rows.select(figures.stream().map(Figure::aggregate).toArray(Column[]::new))
            .collectAsList()
            .get(0);
    for (int i = 0; i < figures.size(); i++) {
      answers.put(figures.get(i), row.get(i));
    }
  }

  void countFrequencies(Dataset<Row> rows, List<Frequencies.Key> keys, long rowCount) {
    frequencies.putAll(Frequencies.count(rows, keys, rowCount));
  }

  /** Null if the aggregate is NULL, or was not asked for. */
  <T> @Nullable T find(Figure<T> figure) {
    return figure.cast(answers.get(figure));
  }

  <T> T get(Figure<T> figure) {
    return requireNonNull(find(figure));
  }

  Frequencies.Counts frequencies(Frequencies.Key key) {
    return requireNonNull(frequencies.get(key));
  }
}
