package io.oddment.core.sigma;

/** How the centre and the spread of a band are measured. */
public enum SigmaMethod {
  STDDEV(3, "standard deviations from the mean"),
  MAD(3, "robust deviations from the median"),
  IQR(1.5, "interquartile ranges beyond the quartiles");

  private final double defaultK;
  private final String unit;

  SigmaMethod(double defaultK, String unit) {
    this.defaultK = defaultK;
    this.unit = unit;
  }

  public double defaultK() {
    return defaultK;
  }

  String unit() {
    return unit;
  }
}
