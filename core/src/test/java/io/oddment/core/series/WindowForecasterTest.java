package io.oddment.core.series;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.oddment.core.arima.Arima;
import java.util.Random;
import org.junit.jupiter.api.Test;

class WindowForecasterTest {
  @Test
  void resultsDoNotDependOnTheCacheAndMatchADirectFit() {
    Random random = new Random(7);
    WindowForecaster shared = new WindowForecaster(6, null);
    for (int trial = 0; trial < 3000; trial++) {
      double level = random.nextInt(3000) / 100.0;
      double[] window = random.ints(6, 0, 3).mapToDouble(step -> level + step / 100.0).toArray();
      assertThat(shared.forecast(window)).isEqualTo(new WindowForecaster(6, null).forecast(window));
    }
    double[] window = {18.74, 18.76, 18.75, 18.79, 18.83, 18.84};
    assertThat(shared.forecast(window).value())
        .isCloseTo(Arima.select(window).forecast(), within(1e-6));
  }
}
