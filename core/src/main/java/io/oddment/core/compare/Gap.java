package io.oddment.core.compare;

/**
 * A difference between two samples.
 *
 * @param size as a share of the least difference that matters
 * @param deviations the evidence that it is not chance, in Gaussian deviations
 */
record Gap(double size, double deviations) {
  static final Gap NONE = new Gap(0, 0);

  /** Where any difference matters, it has no size. */
  static Gap of(double difference, double matters, double deviations) {
    return new Gap(matters == 0 ? Difference.CERTAIN : Math.abs(difference) / matters, deviations);
  }
}
