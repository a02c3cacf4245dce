package io.oddment.core.arima;

/**
 * A fitted model and its forecast of the next reading.
 *
 * @param ar with {@code ma} and {@code mean}, the model of the differenced series w: {@code w[t] -
 *     mean = sum(ar[i] (w[t-1-i] - mean)) + e[t] + sum(ma[j] e[t-1-j])}
 * @param logLikelihood infinite when the model fits without error
 */
public record ArimaFit(
    Order order,
    double[] ar,
    double[] ma,
    double mean,
    double logLikelihood,
    double forecast,
    double standardError) {

  /** Akaike's criterion, with the variance counted as a parameter. */
  public double aic() {
    return -2 * logLikelihood + 2 * (order.parameters() + 1);
  }
}
