package io.oddment.core.kmeans;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Priority sampling (Duffield, Lund and Thorup, 2007) of the distinct rows: it keeps those with the
 * lowest random number per importance. Any split of the rows merges to the same sample.
 */
public final class Sampler implements Serializable {
  private static final long serialVersionUID = 1;

  private final int capacity;
  private final int width;
  private final Map<Long, Entry> entries = new HashMap<>();
  private double cutoff = Double.POSITIVE_INFINITY;

  public Sampler(SamplingPlan plan) {
    this.capacity = plan.capacity();
    this.width = plan.space().numbers().size() + plan.space().categories().size();
  }

  /** Something that adds usable rows to this sampler. */
  public Consumer<Observation> intake(SamplingPlan plan) {
    FeatureSpace space = plan.space();
    Centers mean = new Centers(space, new double[][] {space.mean()});
    Point point = space.newPoint();
    return row -> {
      long content = row.contentHash();
      space.encode(row, point);
      double importance = plan.importance(content, mean.squaredDistance(mean.measure(point)));
      long draw = plan.draw(row);
      double priority = ((draw >>> 11) + 1) * 0x1p-53 / importance;
      if (priority < cutoff) {
        entries.computeIfAbsent(content, key -> new Entry(point.copy(), draw, importance, priority))
            .count++;
        if (entries.size() > capacity + capacity / 4) {
          shrink();
        }
      }
    };
  }

  public Sampler merge(Sampler other) {
    cutoff = Math.min(cutoff, other.cutoff);
    other.entries.forEach((content, entry) -> entries.merge(content, entry, Entry::absorb));
    return shrink();
  }

  /** Drops what is beyond the capacity. */
  public Sampler shrink() {
    if (entries.size() > capacity) {
      cutoff =
          Math.min(
              cutoff,
              entries.values().stream()
                  .mapToDouble(entry -> entry.priority)
                  .sorted()
                  .skip(capacity)
                  .findFirst()
                  .orElseThrow());
    }
    entries.values().removeIf(entry -> entry.priority >= cutoff);
    return this;
  }

  /** Roughly the eight-byte words that this takes. */
  public long footprint() {
    return (long) entries.size() * (width + 20);
  }

  /** Each row weighs its copies over its chance, so sums over the sample are unbiased. */
  public Sample finish(FeatureSpace space) {
    List<Entry> kept =
        shrink().entries.entrySet().stream()
            .sorted(
                Comparator.<Map.Entry<Long, Entry>>comparingLong(each -> each.getValue().draw)
                    .thenComparing(Map.Entry::getKey))
            .map(Map.Entry::getValue)
            .toList();
    return new Sample(
        space,
        kept.stream().map(entry -> entry.point).toArray(Point[]::new),
        kept.stream()
            .mapToDouble(entry -> entry.count / Math.min(1, cutoff * entry.importance))
            .toArray());
  }

  private static final class Entry implements Serializable {
    private static final long serialVersionUID = 1;

    final Point point;
    final long draw;
    final double importance;
    final double priority;
    long count;

    Entry(Point point, long draw, double importance, double priority) {
      this.point = point;
      this.draw = draw;
      this.importance = importance;
      this.priority = priority;
    }

    Entry absorb(Entry copies) {
      count += copies.count;
      return this;
    }
  }
}
