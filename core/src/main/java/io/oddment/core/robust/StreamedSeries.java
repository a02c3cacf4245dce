package io.oddment.core.robust;

import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesScanner;
import io.oddment.core.series.TimeScale;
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

  /** Values remembered for the latest time. Repeats of any beyond these are judged again. */
  private static final int MOST_OPEN_VALUES = 1000;

  /** A row: its time in 64 bits, and its value, which is NaN if either is missing. */
  public record Sample(long time, double value) {}

  private final TimeScale scale;
  private final CausalSeries detector;
  private final SeriesScanner scanner;
  private final long openTime;
  private final double[] openValues;
  private byte[] state;

  /** Takes the state after the previous batch, or an empty array for a new series. */
  public StreamedSeries(RobustSettings settings, byte[] state) {
    this.scale = settings.axis().scale();
    StreamState saved =
        state.length == 0
            ? new StreamState(new History(), 0, 0, new double[0])
            : StreamState.fromBytes(state, scale);
    this.detector = new CausalSeries(settings, 0, saved.history(), saved.learnedFrom());
    this.scanner = new SeriesScanner(settings.column(), detector);
    this.openTime = saved.openTime();
    this.openValues = saved.openValues();
    this.state = state;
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
    double[] open = values.stream().limit(MOST_OPEN_VALUES).mapToDouble(value -> value).toArray();
    state = new StreamState(detector.history(), detector.learnedFrom(), time, open).toBytes(scale);
  }
}
