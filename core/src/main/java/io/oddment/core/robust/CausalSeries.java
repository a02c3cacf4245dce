package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesDetector;
import io.oddment.core.seriesmodel.LaterView;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Judges each reading by those before it, and by at most a given number of later ones.
 *
 * <p>It keeps the latest readings, and learns from them afresh whenever their number has grown by a
 * quarter. Everything else can be computed from those readings, so they are all that a stream must
 * save. To avoid learning again in every micro-batch, a stream also saves what {@link #write}
 * gives.
 */
public final class CausalSeries implements SeriesDetector {
  /** Three days of readings by the minute, the least in which their daily season shows. */
  static final int READINGS_KEPT = 4500;

  /** The readings before the first verdict. */
  private static final int WARM_UP = 16;

  /** Learning from fewer readings than this costs little, so it is done four times as often. */
  private static final int SHORT = 512;

  private static final double[] NO_READINGS = {};

  private final RobustSettings settings;
  private final int lookahead;
  private final Judge<LaterView> judge;
  private final History history;
  private final ArrayDeque<Reading> waiting = new ArrayDeque<>();
  private @Nullable Sequel sequel;
  private @Nullable Finding latest;
  private int learnedFrom;

  public CausalSeries(RobustSettings settings, int lookahead) {
    this(settings, lookahead, new History(), 0);
  }

  private CausalSeries(RobustSettings settings, int lookahead, History history, int learnedFrom) {
    this.settings = settings;
    // A fault is taken to last at most LONGEST_FAULT readings, so no later reading is consulted.
    this.lookahead = Math.min(lookahead, Jumps.LONGEST_FAULT);
    this.judge = new Judge<>(settings);
    this.history = history;
    this.learnedFrom = learnedFrom;
  }

  /**
   * Rebuilds a detector without lookahead from saved readings. It learns from the first {@code
   * learnedFrom} of them, and then takes the rest one at a time, as if they had just arrived.
   */
  static CausalSeries relearn(RobustSettings settings, History history, int learnedFrom) {
    CausalSeries series = new CausalSeries(settings, 0, history, learnedFrom);
    series.learn(learnedFrom);
    for (int i = learnedFrom; series.sequel != null && i < history.size(); i++) {
      series.latest = series.sequel.examine(history.time(i), history.value(i), history.value(i));
      series.sequel.advance(series.latest, NO_READINGS, false);
    }
    return series;
  }

  /**
   * Restores the detector that {@link #relearn} would build, without learning. The words must come
   * from {@link #write} on a detector with the same settings.
   */
  static CausalSeries read(
      WordReader in, RobustSettings settings, History history, int learnedFrom) {
    CausalSeries series = new CausalSeries(settings, 0, history, learnedFrom);
    if (in.nextBoolean()) {
      series.sequel = new Sequel(in, settings);
      series.latest = in.nextBoolean() ? Finding.read(in, series.sequel::holidayAt) : null;
    }
    return series;
  }

  /** Writes all that has been worked out from the readings. */
  void write(WordWriter out) {
    out.add(sequel != null);
    if (sequel != null) {
      sequel.write(out);
      out.add(latest != null);
      if (latest != null) {
        latest.write(out);
      }
    }
  }

  @Override
  public void accept(Reading reading) {
    waiting.add(reading);
    if (waiting.size() > lookahead) {
      settle(waiting.remove());
    }
  }

  @Override
  public void flush() {
    while (!waiting.isEmpty()) {
      settle(waiting.remove());
    }
  }

  History history() {
    return history;
  }

  int learnedFrom() {
    return learnedFrom;
  }

  private void settle(Reading reading) {
    if (reading.rival() == null
        && history.isResent(settings.axis().scale(), reading.time(), reading.value())) {
      if (sequel == null || latest == null) {
        reading.settleAll(Status.TOO_FEW_ROWS);
      } else {
        sequel.settle(reading, latest, judge);
      }
      return;
    }
    int between = Math.max(1, learnedFrom / (learnedFrom < SHORT ? 16 : 4));
    if (history.size() >= Math.max(WARM_UP, learnedFrom + between)
        || (sequel != null && sequel.isOutdated())) {
      history.keepLast(history.readingsToKeep(settings, READINGS_KEPT));
      learn(history.size());
    }
    for (Reading each = reading; each != null; each = each.rival()) {
      history.add(each.time(), each.value());
    }
    if (sequel == null) {
      reading.settleAll(Status.TOO_FEW_ROWS);
      return;
    }
    double chosen = history.value(history.size() - 1);
    double[] later = readingsAfter(chosen);
    latest = sequel.examine(reading.time(), chosen, later.length == 0 ? chosen : later[0]);
    for (Reading each = reading; each != null; each = each.rival()) {
      double value = Scores.squarable(each.value());
      sequel.settle(
          each, value == chosen ? latest : sequel.examine(each.time(), value, value), judge);
    }
    sequel.advance(latest, later, later.length < lookahead);
  }

  private void learn(int count) {
    Analysis analysis = history.analyse(count, settings);
    sequel = analysis == null ? null : new Sequel(analysis, settings);
    learnedFrom = count;
  }

  private double[] readingsAfter(double value) {
    if (waiting.isEmpty()) {
      return NO_READINGS;
    }
    double[] readings = new double[waiting.size()];
    int next = 0;
    for (Reading later : waiting) {
      readings[next] = later.nearest(next == 0 ? value : readings[next - 1]);
      next++;
    }
    return readings;
  }
}
