package io.oddment.core.robust;

import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesScanner;
import io.oddment.core.series.TimeScale;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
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
 * <p>A later batch may bring more values for the latest time, so the detector is saved as it was
 * before that time. The values at that time are saved separately and replayed in the next batch.
 * Later rows therefore get the same verdicts as if all rows had come in one sorted batch.
 */
public final class StreamedSeries {

  /**
   * The most values that are saved for the latest time. If a later batch repeats a value that was
   * not saved, it is judged again instead of being marked as a duplicate.
   */
  private static final int MOST_OPEN_VALUES = 1000;

  /** A row: its time in 64 bits, and its value, which is NaN if either is missing. */
  public record Sample(long time, double value) {}

  private final long run;
  private final TimeScale scale;
  private final CausalSeries detector;
  private final SeriesScanner scanner;
  private final long openTime;
  private final double[] openValues;
  private byte[] state;

  /**
   * Takes the state after the previous batch, or an empty array for a new series.
   *
   * @param run a number that changes whenever the settings or the code may have changed. What
   *     another run worked out is ignored, and learned again from the saved readings
   */
  public StreamedSeries(RobustSettings settings, long run, byte[] state) {
    this.run = run;
    this.scale = settings.axis().scale();
    StreamState saved =
        state.length == 0
            ? new StreamState(new History(), 0, 0, new double[0], new long[0])
            : StreamState.fromBytes(state, scale);
    WordReader workings = new WordReader(saved.workings());
    this.detector =
        workings.remaining() > 0 && workings.nextLong() == run
            ? CausalSeries.read(workings, settings, saved.history(), saved.learnedFrom())
            : CausalSeries.relearn(settings, saved.history(), saved.learnedFrom());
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
    WordWriter workings = new WordWriter().add(run);
    detector.write(workings);
    state =
        new StreamState(detector.history(), detector.learnedFrom(), time, open, workings.toWords())
            .toBytes(scale);
  }
}
