package io.oddment.core.kmeans;

import java.io.Serializable;

/** A row in standardised space, with each one-hot column kept as the slot that is set. */
public final class Point implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] numbers;
  final int[] slots;

  Point(double[] numbers, int[] slots) {
    this.numbers = numbers;
    this.slots = slots;
  }
}
