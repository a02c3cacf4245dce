package io.oddment.core.stats;

/** A confusion matrix. A ratio whose denominator is 0 is NaN. */
public record Confusion(long tp, long fp, long fn, long tn) {
  public double precision() {
    return (double) tp / (tp + fp);
  }

  public double recall() {
    return (double) tp / (tp + fn);
  }

  public double specificity() {
    return (double) tn / (tn + fp);
  }

  /** The negative predictive value. */
  public double npv() {
    return (double) tn / (tn + fn);
  }

  public double f1() {
    return 2.0 * tp / (2 * tp + fp + fn);
  }
}
