package io.oddment.core.monitor;

/** The median of a handful of numbers, where sorting beats selection. */
final class Medians {
  private Medians() {}

  /** The median of the first {@code count} values, which it sorts in place. */
  static double ofFew(double[] values, int count) {
    for (int i = 1; i < count; i++) {
      double value = values[i];
      int place = i;
      for (; place > 0 && values[place - 1] > value; place--) {
        values[place] = values[place - 1];
      }
      values[place] = value;
    }
    return count % 2 == 1 ? values[count / 2] : values[count / 2 - 1] / 2 + values[count / 2] / 2;
  }
}
