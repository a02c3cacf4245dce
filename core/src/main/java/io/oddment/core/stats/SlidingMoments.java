package io.oddment.core.stats;

import java.util.ArrayDeque;
import java.util.Arrays;

/**
 * The moments of a first-in, first-out window at amortised constant cost. Nothing is ever
 * subtracted, so a huge value leaves no trace once it is out: the window is an older half, stored
 * as the moments of each of its suffixes, and a newer half that only grows.
 */
public final class SlidingMoments {
  private final ArrayDeque<Moments> olderSuffixes = new ArrayDeque<>();
  private double[] newerValues = new double[8];
  private Moments newer = new Moments();

  public void add(double value) {
    int size = (int) newer.count();
    if (size == newerValues.length) {
      newerValues = Arrays.copyOf(newerValues, size * 2);
    }
    newerValues[size] = value;
    newer.add(value);
  }

  public void removeOldest() {
    if (olderSuffixes.isEmpty()) {
      Moments suffix = new Moments();
      for (int i = (int) newer.count() - 1; i >= 0; i--) {
        suffix.add(newerValues[i]);
        olderSuffixes.push(suffix.copy());
      }
      newer = new Moments();
    }
    olderSuffixes.pop();
  }

  public Moments moments() {
    Moments all = newer.copy();
    if (!olderSuffixes.isEmpty()) {
      all.merge(olderSuffixes.getFirst());
    }
    return all;
  }
}
