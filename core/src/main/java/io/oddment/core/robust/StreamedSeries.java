package io.oddment.core.robust;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.OddmentException;
import io.oddment.core.Status;
import io.oddment.core.arima.Order;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesScanner;
import io.oddment.core.series.TimeScale;
import java.nio.BufferUnderflowException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;

/**
 * One series of a stream, between micro-batches.
 *
 * <p>A later batch may bring more values for the latest time, so the saved detector stops short of
 * that time and its values are saved beside it. That makes the verdicts those of one sorted batch.
 */
public final class StreamedSeries {
  private static final int STATE_VERSION = 1;

  /** Values remembered for the latest time. Repeats of any beyond these are judged again. */
  private static final int MOST_OPEN_VALUES = 1000;

  /** A row: its time in 64 bits, and its value, which is NaN if either is missing. */
  public record Sample(long time, double value) {}

  private final RobustSettings settings;
  private final TimeScale scale;
  private final RobustDetector detector;
  private final SeriesScanner scanner;
  private long openTime;
  private double[] openValues = {};
  private byte[] state;

  /** Takes the state after the previous batch, or an empty array for a new series. */
  public StreamedSeries(RobustSettings settings, TimeScale scale, byte[] state) {
    this.settings = settings;
    this.scale = scale;
    this.detector = new RobustDetector(settings);
    this.scanner = new SeriesScanner(settings.column(), scale, detector);
    this.state = state;
    try {
      if (state.length > 0) {
        restore(new StateInput(state));
      }
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new OddmentException(
          "The checkpoint's state for arima_anomaly is damaged. Start the query with a new"
              + " checkpoint location.",
          e);
    }
  }

  /** Judges one batch, sorted by time and value. Call it once, then {@link #state}. */
  public List<Reading> judge(List<Sample> batch) {
    Deque<Double> replayed = new ArrayDeque<>(Arrays.stream(openValues).boxed().toList());
    List<Reading> verdicts = new ArrayList<>();
    TreeSet<Double> open = new TreeSet<>(replayed);
    long latest = openTime;
    for (Sample row : batch) {
      if (Double.isNaN(row.value())
          || (openValues.length > 0 && scale.elapsed(openTime, row.time()) < 0)) {
        verdicts.add(Reading.unjudged(Double.isNaN(row.value()) ? Status.MISSING : Status.LATE));
        continue;
      }
      while (!replayed.isEmpty()
          && (row.time() != openTime || replayed.getFirst() <= row.value())) {
        scanner.offer(openTime, replayed.remove());
      }
      verdicts.add(scanner.offer(row.time(), row.value()));
      if (row.time() != latest) {
        open.clear();
        latest = row.time();
      }
      open.add(row.value());
      drain();
    }
    replayed.forEach(value -> scanner.offer(openTime, value));
    if (!open.isEmpty()) {
      save(latest, open);
    }
    scanner.finish();
    return verdicts;
  }

  public byte[] state() {
    return state;
  }

  private void drain() {
    Reading settled = scanner.poll();
    while (settled != null) {
      settled = scanner.poll();
    }
  }

  private void save(long time, Collection<Double> values) {
    StateOutput out =
        new StateOutput()
            .longs(STATE_VERSION)
            .longs(shape())
            .longs(time)
            .doubles(scanner.openElapsed())
            .doubles(values.stream().limit(MOST_OPEN_VALUES).mapToDouble(value -> value).toArray());
    detector.write(out);
    state = out.toBytes();
  }

  private void restore(StateInput in) {
    long version = in.longs()[0];
    if (version != STATE_VERSION) {
      throw new OddmentException(
          "The checkpoint's state for arima_anomaly has version "
              + version
              + ", but this Oddment reads version "
              + STATE_VERSION
              + ". Upgrade Oddment.");
    }
    if (!Arrays.equals(in.longs(), shape())) {
      throw new OddmentException(
          "The checkpoint was written with another window, pdq, season_length or kind of order_by."
              + " Restore those arguments, or use a new checkpoint location.");
    }
    openTime = in.longs()[0];
    scanner.resumeAt(openTime, in.doubles()[0]);
    openValues = in.doubles();
    detector.read(in);
  }

  /** The arguments that the state depends on. The others may change between restarts. */
  private long[] shape() {
    Order order = requireNonNullElse(settings.order(), new Order(-1, -1, -1));
    return new long[] {
      settings.window(),
      settings.seasonLength(),
      order.p(),
      order.d(),
      order.q(),
      scale == TimeScale.WHOLE ? 0 : 1
    };
  }
}
