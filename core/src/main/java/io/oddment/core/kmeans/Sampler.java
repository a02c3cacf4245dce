package io.oddment.core.kmeans;

import io.oddment.core.stats.LongCounter;
import io.oddment.core.stats.Ranks;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjLongConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Priority sampling (Duffield, Lund and Thorup, 2007) of the distinct rows. A row's priority is its
 * random number divided by its importance, and the rows with the lowest priorities are kept. The
 * merged sample is the same however the rows were split among samplers.
 */
public final class Sampler implements Serializable {
  private static final long serialVersionUID = 1;

  private final int capacity;
  private final int numberCount;
  private final int slotCount;
  private double cutoff = Double.POSITIVE_INFINITY;
  private LongCounter copiesByContent = new LongCounter();

  // The kept rows lie in flat arrays, which Spark sends many times faster than objects.
  private int size;
  private long[] contents = {};
  private long[] draws = {};
  private double[] importances = {};
  private double[] numbers = {};
  private int[] slots = {};

  public Sampler(SamplingPlan plan) {
    this.capacity = plan.capacity();
    this.numberCount = plan.space().numbers().size();
    this.slotCount = plan.space().categories().size();
  }

  /** A consumer that takes a usable row and its number of copies, and adds them to this sampler. */
  public ObjLongConsumer<Observation> intake(SamplingPlan plan) {
    FeatureSpace space = plan.space();
    ToDoubleFunction<Point> fromMean = space.squaredDistanceFromMean();
    Point point = space.newPoint();
    return (row, copies) -> {
      long content = row.contentHash();
      if (copiesByContent.get(content) > 0) {
        copiesByContent.add(content, copies);
        return;
      }
      space.encode(row, point);
      offer(
          content,
          plan.draw(row),
          plan.importance(content, fromMean.applyAsDouble(point)),
          point,
          copies);
    };
  }

  public Sampler merge(Sampler other) {
    cutoff = Math.min(cutoff, other.cutoff);
    for (int i = 0; i < other.size; i++) {
      if (priority(other.draws[i], other.importances[i]) < cutoff) {
        long content = other.contents[i];
        offer(
            content,
            other.draws[i],
            other.importances[i],
            other.point(i),
            other.copiesByContent.get(content));
      }
    }
    return shrink();
  }

  /** Drops what is beyond the capacity. */
  public Sampler shrink() {
    double[] priorities = new double[size];
    Arrays.setAll(priorities, i -> priority(draws[i], importances[i]));
    if (size > capacity) {
      cutoff = Math.min(cutoff, Ranks.select(priorities.clone(), size, capacity));
    }
    LongCounter copies = copiesByContent;
    copiesByContent = new LongCounter(size);
    size = 0;
    for (int i = 0; i < priorities.length; i++) {
      if (priorities[i] < cutoff) {
        copiesByContent.add(contents[i], copies.get(contents[i]));
        move(i, size++);
      }
    }
    return this;
  }

  /** The rough size of this sampler in memory, in eight-byte words. */
  public long footprint() {
    return (long) contents.length * (numberCount + slotCount + 10);
  }

  /**
   * A row's weight is its number of copies divided by its chance of being sampled, so sums over the
   * sample are unbiased.
   */
  public Sample finish(FeatureSpace space) {
    List<Integer> order =
        IntStream.range(0, shrink().size)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(i -> draws[i])
                    .thenComparingLong(i -> contents[i]))
            .toList();
    return new Sample(
        space,
        order.stream().map(this::point).toArray(Point[]::new),
        order.stream()
            .mapToDouble(
                i -> copiesByContent.get(contents[i]) / Math.min(1, cutoff * importances[i]))
            .toArray(),
        order.stream().mapToLong(i -> copiesByContent.get(contents[i])).toArray());
  }

  private static double priority(long draw, double importance) {
    return ((draw >>> 11) + 1) * 0x1p-53 / importance;
  }

  private void offer(long content, long draw, double importance, Point point, long copies) {
    if (priority(draw, importance) < cutoff) {
      if (copiesByContent.get(content) == 0) {
        append(content, draw, importance, point);
      }
      copiesByContent.add(content, copies);
      if (size == mostHeld()) {
        shrink();
      }
    }
  }

  /** The room beyond the capacity makes shrinking rare. */
  private int mostHeld() {
    return capacity + capacity / 4;
  }

  private void append(long content, long draw, double importance, Point point) {
    if (size == contents.length) {
      int room = Math.min(mostHeld(), 2 * size + 4);
      contents = Arrays.copyOf(contents, room);
      draws = Arrays.copyOf(draws, room);
      importances = Arrays.copyOf(importances, room);
      numbers = Arrays.copyOf(numbers, room * numberCount);
      slots = Arrays.copyOf(slots, room * slotCount);
    }
    contents[size] = content;
    draws[size] = draw;
    importances[size] = importance;
    System.arraycopy(point.numbers, 0, numbers, size * numberCount, numberCount);
    System.arraycopy(point.slots, 0, slots, size * slotCount, slotCount);
    size++;
  }

  private void move(int from, int to) {
    contents[to] = contents[from];
    draws[to] = draws[from];
    importances[to] = importances[from];
    System.arraycopy(numbers, from * numberCount, numbers, to * numberCount, numberCount);
    System.arraycopy(slots, from * slotCount, slots, to * slotCount, slotCount);
  }

  private Point point(int i) {
    return new Point(
        Arrays.copyOfRange(numbers, i * numberCount, (i + 1) * numberCount),
        Arrays.copyOfRange(slots, i * slotCount, (i + 1) * slotCount));
  }
}
