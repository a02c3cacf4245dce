package io.oddment.core.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/**
 * The expected numbers are those of R's forecast 8.20 and of statsforecast 2.1.1, on the same
 * values.
 */
class MethodsTest {
  /** In R: {@code round(100 + 0.5*t + 8*sin(t*t) + 6*sin(t/4), 2)} for t from 1 to 40. */
  private static final double[] VALUES =
      IntStream.rangeClosed(1, 40)
          .mapToDouble(
              t ->
                  Math.round(100 * (100 + 0.5 * t + 8 * Math.sin(t * t) + 6 * Math.sin(t / 4.0)))
                      / 100.0)
          .toArray();

  /** {@code thetaf(w, h = 4)}, whose alpha is 0.316. Ours lies on a grid. */
  @Test
  void thetaAgreesWithR() {
    Theta theta = Theta.fit(VALUES);
    double[] expected = theta.forecast(40, 4);
    assertThat(theta.alpha()).isCloseTo(0.316273800235, within(0.016));
    assertThat(expected)
        .containsExactly(
            new double[] {116.807420009, 117.044823855, 117.282227701, 117.519631547},
            within(0.15));
    assertThat(expected[3] - expected[2]).isCloseTo(117.519631547 - 117.282227701, within(1e-8));
  }

  /**
   * {@code ets(w, "AAN", damped = TRUE, alpha = 0.4, beta = 0.05, phi = 0.9, opt.crit = "mse")}.
   */
  @Test
  void theDampedTrendAndItsFirstStateAgreeWithR() {
    Smoothing smoothing = Smoothing.of(VALUES, 0.4, 0.05, 0.9);
    assertThat(smoothing.squares()).isCloseTo(1989.71689337, within(0.01));
    assertThat(smoothing.level()).isCloseTo(105.114, within(0.02));
    assertThat(DampedTrend.of(VALUES, smoothing).forecast(40, 4))
        .containsExactly(
            new double[] {114.668762339, 114.209484417, 113.796134286, 113.424119169},
            within(1e-4));
  }

  /** {@code predict(ar.ols(w, aic = FALSE, order.max = 3, intercept = FALSE), n.ahead = 4)}. */
  @Test
  void theAutoregressionAgreesWithR() {
    assertThat(new Autoregression(VALUES, new int[] {1, 2, 3}).forecast(40, 4))
        .containsExactly(
            new double[] {113.585263772, 115.938859770, 111.696000478, 113.482791968},
            within(1e-5));
  }

  /** {@code ma(w, 4)[3:5]} and {@code ma(w, 7)[4:6]}. */
  @Test
  void centredMeansAgreeWithR() {
    assertThat(Arrays.copyOfRange(Season.centredMeans(VALUES, 4), 2, 5))
        .containsExactly(new double[] {104.8475, 105.05375, 104.5675}, within(1e-9));
    assertThat(Arrays.copyOfRange(Season.centredMeans(VALUES, 7), 3, 6))
        .containsExactly(new double[] {104.305714286, 105.462857143, 106.364285714}, within(1e-8));
  }

  /**
   * {@code TSB(0.3, 0.3)}, which starts from other values. After 600 steps that no longer shows.
   */
  @Test
  void sporadicDemandAgreesWithStatsforecast() {
    double[] demands =
        IntStream.range(0, 600)
            .mapToDouble(t -> (t * t + t / 7) % 5 == 0 ? 1 + t % 4 : 0)
            .toArray();
    assertThat(SporadicDemand.rateOf(demands, 0.3)).isCloseTo(0.4557796780205909, within(1e-9));
  }

  @Test
  void aSeasonIsKeptAsFarAsItIsMoreThanNoise() {
    Random random = new Random(1);
    double[] noise = random.doubles(240).toArray();
    double[] exact = IntStream.range(0, 48).mapToDouble(t -> t + (t % 4 == 1 ? 9 : -3)).toArray();
    assertThat(new Season(noise, 12, false).strength()).isLessThan(0.4);
    assertThat(new Season(exact, 4, false).adjusted())
        .containsExactly(IntStream.range(0, 48).asDoubleStream().toArray(), within(1e-9));
  }
}
