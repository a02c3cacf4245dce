package io.oddment.core.series;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Wording;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Feeds the rows of a series, sorted by time and value, to a detector. It deals with missing,
 * repeated and infinite values itself, and hands verdicts back in the order of the rows.
 */
public final class SeriesScanner {
  /** When this many rows are waiting, all are settled, so that odd data cannot fill the memory. */
  static final int MAX_WAITING = 100_000;

  private final String column;

  private final SeriesDetector detector;
  private final ArrayDeque<Reading> waiting = new ArrayDeque<>();

  private boolean started;
  private long lastTime;
  private double lastValue = Double.NaN;

  private @Nullable Reading firstAtTime;
  private @Nullable Reading lastAtTime;

  public SeriesScanner(String column, SeriesDetector detector) {
    this.column = column;

    this.detector = detector;
  }

  /**
   * Takes the next row. Pass a NaN value if the row's value or time is missing. The reading that is
   * returned may get its verdict later.
   */
  public Reading offer(long time, double value) {
    if (waiting.size() >= MAX_WAITING) {
      finish();
    }
    Reading reading = new Reading(value);
    reading.time = time;
    waiting.add(reading);
    place(reading, time, value);
    return reading;
  }

  private void place(Reading reading, long time, double value) {
    if (Double.isNaN(value)) {
      reading.status = Status.MISSING;
      return;
    }
    if (!started || time != lastTime) {
      closeTime();

      started = true;
      lastTime = time;
    } else if (value == lastValue) {
      reading.status = Status.DUPLICATE;
      return;
    }
    lastValue = value;
    if (Double.isInfinite(value)) {
      reading.status = Status.OK;
      reading.anomaly = true;
      reading.suspect = true;
      reading.score = Scores.MAX;
      reading.strength = Scores.MAX;
      reading.shape = Shape.SPIKE;
      reading.reason = Wording.infinite(column, value);
    } else if (lastAtTime == null) {
      firstAtTime = reading;
      lastAtTime = reading;
    } else {
      lastAtTime.rival = reading;
      lastAtTime.sharesTime = true;
      reading.sharesTime = true;
      lastAtTime = reading;
    }
  }

  /** Settles every row offered so far. */
  public void finish() {
    closeTime();
    detector.flush();
  }

  /** The verdict on the oldest row not yet handed back, or null if it must wait for more rows. */
  public @Nullable Reading poll() {
    Reading oldest = waiting.peek();
    return oldest == null || oldest.status == null ? null : waiting.poll();
  }

  private void closeTime() {
    if (firstAtTime != null) {

      detector.accept(firstAtTime);

      firstAtTime = null;
      lastAtTime = null;
    }
  }
}
