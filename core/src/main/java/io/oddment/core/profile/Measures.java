package io.oddment.core.profile;

import io.oddment.core.stats.Hashes;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The metrics of one column, or of the table itself, in one period. */
public final class Measures {
  /**
   * Hashes are cut to this many bits. That gives a whole number of at most 15 digits, which any
   * store of metric values keeps exactly.
   */
  private static final int HASH_BITS = 48;

  private final double[] plain = new double[Metric.ALL.size()];
  private final Map<Metric, SortedMap<String, Double>> detailed = new EnumMap<>(Metric.class);

  /** Receives a metric, with its category, pattern or type if it has one. */
  public interface Visitor {
    void visit(Metric metric, @Nullable String detail, double value);
  }

  Measures() {
    Arrays.fill(plain, Double.NaN);
  }

  /** Leaves out a value that does not exist, such as the mean of no rows. */
  public void put(Metric metric, @Nullable String detail, double value) {
    if (detail == null) {
      put(metric, value);
    } else if (!Double.isNaN(value)) {
      detailed.computeIfAbsent(metric, unused -> new TreeMap<>()).put(detail, value);
    }
  }

  public void put(Metric metric, double value) {
    plain[metric.position()] = value;
  }

  void putHash(Metric metric, long hash) {
    put(metric, (double) (Hashes.mix(hash) >>> (Long.SIZE - HASH_BITS)));
  }

  /** NaN if it was not measured. */
  public double get(Metric metric) {
    return plain[metric.position()];
  }

  /** NaN if it was not measured. */
  public double get(Metric metric, @Nullable String detail) {
    return detail == null ? get(metric) : details(metric).getOrDefault(detail, Double.NaN);
  }

  /** The details of a metric, with their values. */
  public SortedMap<String, Double> details(Metric metric) {
    return detailed.getOrDefault(metric, Collections.emptySortedMap());
  }

  public boolean has(Metric metric) {
    return !Double.isNaN(get(metric)) || detailed.containsKey(metric);
  }

  /** In the order in which the metrics are declared. */
  public void forEach(Visitor visitor) {
    for (Metric metric : Metric.ALL) {
      if (!Double.isNaN(get(metric))) {
        visitor.visit(metric, null, get(metric));
      }
      if (detailed.containsKey(metric)) {
        details(metric).forEach((detail, value) -> visitor.visit(metric, detail, value));
      }
    }
  }
}
