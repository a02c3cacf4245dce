package io.oddment.core.monitor;

import static java.util.stream.Collectors.toMap;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The metrics of one column, or of the table itself, in one period. */
public final class Measures {
  /** A metric, with its category, pattern or type if it has one. */
  record Key(Metric metric, @Nullable String detail) implements Comparable<Key> {
    private static final Comparator<Key> ORDER =
        Comparator.comparing(Key::metric).thenComparing(key -> Objects.toString(key.detail(), ""));

    @Override
    public int compareTo(Key other) {
      return ORDER.compare(this, other);
    }
  }

  private final NavigableMap<Key, Double> values = new TreeMap<>();

  /** Leaves out a value that does not exist, such as the mean of no rows. */
  public void put(Metric metric, @Nullable String detail, double value) {
    if (!Double.isNaN(value)) {
      values.put(new Key(metric, detail), value);
    }
  }

  void put(Metric metric, double value) {
    put(metric, null, value);
  }

  /** NaN if it was not measured. */
  double get(Metric metric) {
    return values.getOrDefault(new Key(metric, null), Double.NaN);
  }

  /** The details of a metric, with their values. */
  Map<Key, Double> of(Metric metric) {
    return values.tailMap(new Key(metric, null)).entrySet().stream()
        .takeWhile(entry -> entry.getKey().metric() == metric)
        .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
  }

  Map<Key, Double> all() {
    return values;
  }
}
