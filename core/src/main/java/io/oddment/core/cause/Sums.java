package io.oddment.core.cause;

/**
 * What some rows add up to. The squares and products tell how much their sums vary by chance.
 *
 * @param per the denominator of a ratio, or else 0
 * @param products the sum of value times per
 */
public record Sums(
    double rows, double value, double per, double squares, double products, double perSquares) {
  public static Sums ofRow(double value) {
    return ofRow(value, 0);
  }

  public static Sums ofRow(double value, double per) {
    return new Sums(1, value, per, value * value, value * per, per * per);
  }
}
