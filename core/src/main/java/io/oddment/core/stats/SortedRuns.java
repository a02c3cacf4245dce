package io.oddment.core.stats;

import java.util.Iterator;

/** Sorted values that are only ever read from the start, so they may lie on disk. */
public final class SortedRuns implements SortedValues {
  /** A value and how often it occurs. */
  public record Run(double value, long count) {}

  private final Iterable<Run> runs;
  private final long size;

  /** Takes runs in ascending order of value, from a source that allows two readers at once. */
  public SortedRuns(Iterable<Run> runs) {
    this.runs = runs;
    long total = 0;
    for (Run run : runs) {
      total += run.count();
    }
    this.size = total;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public double at(long rank) {
    return new Cursor().advanceTo(rank);
  }

  @Override
  public double radiusHolding(double center, long count) {
    // The nearest values are consecutive, so try each stretch that starts at a new value.
    Cursor last = new Cursor();
    double least = Double.POSITIVE_INFINITY;
    long first = 0;
    for (Run run : runs) {
      if (first + count > size) {
        break;
      }
      least =
          Math.min(
              least, Math.max(center - run.value(), last.advanceTo(first + count - 1) - center));
      first += run.count();
    }
    return least;
  }

  @Override
  public double meanDistance(double center) {
    double total = 0;
    for (Run run : runs) {
      total += Math.abs(run.value() - center) * run.count();
    }
    return total / size;
  }

  private final class Cursor {
    private final Iterator<Run> remaining = runs.iterator();
    private long passed;
    private double value;

    double advanceTo(long rank) {
      while (passed <= rank) {
        Run run = remaining.next();
        value = run.value();
        passed += run.count();
      }
      return value;
    }
  }
}
