package io.oddment.core.arima;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The reference rows are simulated series fitted by R 4.2.2: {@code arima(method = "ML")}, {@code
 * predict} and {@code tseries::kpss.test} at lag 3.
 */
class ArimaTest {
  private record Reference(
      Order order,
      double forecast,
      double standardError,
      double logLikelihood,
      double aic,
      double kpss,
      double[] values) {}

  private static List<Reference> references() throws IOException {
    try (InputStream in = ArimaTest.class.getResourceAsStream("/arima-from-r.csv")) {
      return new String(in.readAllBytes(), UTF_8).lines().skip(1).map(ArimaTest::parse).toList();
    }
  }

  private static Reference parse(String line) {
    double[] n = Arrays.stream(line.split("[, ]")).mapToDouble(Double::parseDouble).toArray();
    return new Reference(
        new Order((int) n[1], (int) n[2], (int) n[3]),
        n[4],
        n[5],
        n[6],
        n[7],
        n[8],
        Arrays.copyOfRange(n, 9, n.length));
  }

  @Test
  void agreesWithR() throws IOException {
    assertThat(references())
        .hasSize(40)
        .allSatisfy(
            r -> {
              ArimaFit fit = Arima.fit(r.values(), r.order());
              assertThat(fit.forecast()).isCloseTo(r.forecast(), within(0.02 * r.standardError()));
              assertThat(fit.standardError()).isCloseTo(r.standardError(), withinPercentage(2));
              assertThat(fit.logLikelihood()).isCloseTo(r.logLikelihood(), within(0.01));
              assertThat(fit.aic()).isCloseTo(r.aic(), within(0.02));
              assertThat(Kpss.statistic(r.values(), 3)).isCloseTo(r.kpss(), withinPercentage(0.01));
            });
  }

  @Test
  void selectionIsNoWorseThanTheTrueOrder() throws IOException {
    for (Reference r : references()) {
      assertThat(Arima.select(r.values(), r.order().d()).aic()).isLessThan(r.aic() + 0.05);
    }
  }

  @Test
  void constantForecastsItself() {
    ArimaFit fit = Arima.select(new double[] {0.1, 0.1, 0.1, 0.1, 0.1, 0.1});
    assertThat(fit.forecast()).isEqualTo(0.1);
    assertThat(fit.standardError()).isZero();
    assertThat(fit.order()).hasToString("(0,0,0)");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e-9, 1, 1e100})
  void continuesALineAtAnyScale(double unit) {
    double[] line = IntStream.rangeClosed(1, 6).mapToDouble(i -> i * unit).toArray();
    assertThat(Arima.select(line, 1).forecast() / unit).isCloseTo(7, within(0.01));
    assertThat(Arima.fit(line, new Order(0, 2, 0)).forecast() / unit).isCloseTo(7, within(1e-9));
  }

  @Test
  void everyShortWindowGivesAStationaryInvertibleFit() {
    Random random = new Random(1);
    for (int trial = 0; trial < 5000; trial++) {
      double[] values = random.ints(6, 0, 2 + trial % 5).asDoubleStream().toArray();
      ArimaFit fit = Arima.select(values);
      assertThat(fit.forecast()).isFinite();
      assertThat(fit.standardError()).isFinite().isNotNegative();
      assertThat(fit.order().parameters() * 3).isLessThanOrEqualTo(6 - fit.order().d());
      assertThat(DoubleStream.concat(Arrays.stream(fit.ar()), Arrays.stream(fit.ma())))
          .allMatch(c -> Math.abs(c) < 1);
    }
  }

  @Test
  void differencesUntilStationary() {
    Random random = new Random(2);
    double[] noise = DoubleStream.generate(random::nextGaussian).limit(300).toArray();
    assertThat(Kpss.differencesNeeded(noise)).isZero();
    Arrays.parallelPrefix(noise, Double::sum);
    assertThat(Kpss.differencesNeeded(noise)).isEqualTo(1);
    Arrays.parallelPrefix(noise, Double::sum);
    assertThat(Kpss.differencesNeeded(noise)).isEqualTo(2);
  }
}
