package io.oddment.core.robust;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.oddment.core.arima.Arima;
import io.oddment.core.arima.Order;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps the clean history of a series, and refits the model on a schedule. */
final class Forecaster {
  /** The fewest readings that say anything about the size of errors. */
  private static final int WARM_UP = 16;

  private static final int MAX_ORDER = 2;

  /** Refits come twice as far apart each time, up to this many windows. */
  private static final int WINDOWS_BETWEEN_FITS = 32;

  /** Errors that have grown or shrunk by this factor mean that the series has changed. */
  private static final double CHANGED = 2;

  private final RobustSettings settings;
  private final Ring history;
  private @Nullable ArimaFilter filter;
  private long taken;
  private long takenAtFit;
  private double deviationAtFit;

  Forecaster(RobustSettings settings) {
    this.settings = settings;
    this.history = new Ring(settings.window());
  }

  boolean isReady() {
    return filter != null;
  }

  ArimaFilter filter() {
    return requireNonNull(filter);
  }

  /** Takes one of the first readings. With the last of them it returns a first error scale. */
  OptionalDouble warmUp(double value) {
    history.add(value);
    int needed = Math.max(WARM_UP, settings.order() == null ? 0 : settings.order().leastReadings());
    if (history.size() < Math.min(needed, settings.window())) {
      return OptionalDouble.empty();
    }
    double[] values = history.toArray();
    double deviation =
        1.4826
            * Ring.median(
                IntStream.range(1, values.length)
                    .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
                    .toArray());
    // Nothing has screened these readings, so a running median does.
    history.clear();
    for (int i = 0; i < values.length; i++) {
      int from = Math.max(0, Math.min(values.length - 5, i - 2));
      double median =
          Ring.median(Arrays.copyOfRange(values, from, Math.min(values.length, from + 5)));
      history.add(Math.abs(values[i] - median) > 4 * deviation ? median : values[i]);
    }
    taken = values.length;
    refit(requireNonNullElse(settings.order(), new Order(0, 1, 0)), 0, deviation);
    return OptionalDouble.of(deviation);
  }

  /** Takes a trusted reading, as {@link ArimaFilter#take} does. */
  void take(double error, double limit, double deviation) {
    history.add(filter().take(error, limit));
    long since = ++taken - takenAtFit;
    boolean changed =
        since >= settings.window() / 4
            && (deviation > CHANGED * deviationAtFit || deviation < deviationAtFit / CHANGED);
    if (changed || since >= Math.min(takenAtFit, (long) WINDOWS_BETWEEN_FITS * settings.window())) {
      refit(settings.order(), filter().offset(), deviation);
    }
  }

  /**
   * A chosen order always has one difference. With a moving-average term that covers a flat series
   * too, and it keeps following the level when the series starts to move between two fits.
   */
  private void refit(@Nullable Order order, double offset, double deviation) {
    double[] values = history.toArray();
    filter =
        ArimaFilter.of(
            order == null
                ? Arima.select(values, 1, MAX_ORDER, MAX_ORDER)
                : Arima.fit(values, order),
            values,
            offset);
    takenAtFit = taken;
    deviationAtFit = deviation;
  }

  void write(StateOutput out) {
    history.write(out.longs(taken, takenAtFit).doubles(deviationAtFit));
    out.optional(filter, ArimaFilter::write);
  }

  void read(StateInput in) {
    long[] counts = in.longs();
    taken = counts[0];
    takenAtFit = counts[1];
    deviationAtFit = in.doubles()[0];
    history.read(in);
    filter = in.optional(ArimaFilter::read);
  }
}
