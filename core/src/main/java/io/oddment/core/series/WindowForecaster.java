package io.oddment.core.series;

import io.oddment.core.Scores;
import io.oddment.core.arima.Arima;
import io.oddment.core.arima.ArimaFit;
import io.oddment.core.arima.Order;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Forecasts the reading after a window, reusing the fits of windows with the same shape.
 *
 * <p>A fit does not depend on level or unit, so each window is first reduced to its shape: the
 * differences from its last reading, scaled so that the largest is {@link #SHAPE_UNITS} in size,
 * and rounded to integers. Only the shape is ever fitted, so a result is the same whether or not it
 * was found in the cache. Not thread-safe.
 */
public final class WindowForecaster {
  /**
   * Divisible by every number from 1 to 16, so that readings which differ by a few whole units give
   * exact shapes, which repeat and are found in the cache.
   */
  private static final int SHAPE_UNITS = 720_720 * 1024;

  /** Rounding a shape moves its forecast by less than this share of the window's range. */
  private static final double SHAPE_ERROR = 1e-8;

  private static final int CACHED_READINGS = 1 << 21;

  private final int window;
  private final @Nullable Order order;
  private final int[] shape;
  private final int capacity;
  private final Map<IntBuffer, ShapeFit> fits = new HashMap<>();
  private final IntBuffer key;

  /** A forecast, with a standard error that is never below what rounding could cause. */
  record Forecast(double value, double standardError, Order order) {}

  private record ShapeFit(double forecast, double standardError, Order order) {}

  /** Takes the order to fit, or null to choose one for each window. */
  public WindowForecaster(int window, @Nullable Order order) {
    this.window = window;
    this.order = order;
    this.shape = new int[window];
    this.key = IntBuffer.wrap(shape);
    this.capacity = CACHED_READINGS / Math.max(window, 16);
  }

  int window() {
    return window;
  }

  Forecast forecast(double[] values) {
    double last = values[window - 1];
    double range = 0;
    for (double value : values) {
      range = Math.max(range, Math.abs(value - last));
    }
    for (int i = 0; i < window; i++) {
      shape[i] = range == 0 ? 0 : (int) Math.rint((values[i] - last) / range * SHAPE_UNITS);
    }
    ShapeFit fit = fits.get(key);
    if (fit == null) {
      if (fits.size() == capacity) {
        fits.clear();
      }
      fit = fitShape();
      fits.put(IntBuffer.wrap(shape.clone()), fit);
    }
    double floor = Math.max(SHAPE_ERROR * range, Scores.ROUNDING_NOISE * Math.abs(last));
    return new Forecast(
        last + range * fit.forecast(), Math.max(range * fit.standardError(), floor), fit.order());
  }

  private ShapeFit fitShape() {
    double[] values = new double[window];
    Arrays.setAll(values, i -> shape[i]);
    ArimaFit fit = order == null ? Arima.select(values) : Arima.fit(values, order);
    return new ShapeFit(
        fit.forecast() / SHAPE_UNITS, fit.standardError() / SHAPE_UNITS, fit.order());
  }
}
