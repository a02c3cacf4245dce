package io.oddment.core.compare;

/**
 * A difference between two samples.
 *
 * @param size as a share of the least difference that matters
 * @param deviations the evidence that it is not chance, in Gaussian deviations
 */
record Gap(double size, double deviations) {
  static final Gap NONE = new Gap(0, 0);

  /**
   * Takes the least difference that matters. If that is 0, any difference matters, and the size is
   * {@link Difference#CERTAIN}.
   */
  static Gap of(double difference, double matters, double deviations) {
    return new Gap(matters == 0 ? Difference.CERTAIN : Math.abs(difference) / matters, deviations);
  }
}
