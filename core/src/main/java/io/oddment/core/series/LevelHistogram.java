package io.oddment.core.series;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The values of a series in bounded memory: exact up to {@value #MAX_BINS} distinct values, then in
 * equal bins. Only occupied bins are stored, so a wild value does not coarsen the others.
 */
public final class LevelHistogram implements SeriesDetector {
  private static final int MAX_BINS = 4096;

  private Map<Double, Bin> bins = new HashMap<>();
  private double width;

  @Override
  public void accept(Reading reading) {
    for (Reading each = reading; each != null; each = each.rival) {
      add(each.value);
    }
    reading.settleAll(Status.OK);
  }

  void add(double value) {
    double level = Scores.squarable(value) + 0.0;
    bins.computeIfAbsent(keyOf(level), key -> new Bin()).add(level, 1);
    while (bins.size() > MAX_BINS) {
      coarsen();
    }
  }

  /** Clusters the values into at most {@code count} states. */
  public LevelStates states(int count) {
    List<Bin> sorted = sortedBins();
    return LevelStates.cluster(
        sorted.stream().mapToDouble(bin -> bin.mean).toArray(),
        sorted.stream().mapToDouble(bin -> (double) bin.count).toArray(),
        count);
  }

  private double keyOf(double value) {
    return width == 0 ? value : Math.floor(value / width);
  }

  private void coarsen() {
    List<Bin> sorted = sortedBins();
    double middleHalf = sorted.get(MAX_BINS * 3 / 4).mean - sorted.get(MAX_BINS / 4).mean;
    width = Math.max(2 * width, Math.max(Double.MIN_NORMAL, middleHalf / (MAX_BINS / 4.0)));
    bins = new HashMap<>();
    for (Bin bin : sorted) {
      bins.computeIfAbsent(keyOf(bin.mean), key -> new Bin()).add(bin.mean, bin.count);
    }
  }

  private List<Bin> sortedBins() {
    return bins.values().stream().sorted(Comparator.comparingDouble(bin -> bin.mean)).toList();
  }

  private static final class Bin {
    long count;
    double mean;

    void add(double value, long times) {
      count += times;
      mean += (value - mean) * ((double) times / count);
    }
  }
}
