package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Tolerance;
import io.oddment.core.Wording;
import io.oddment.core.series.ClassicDetector;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesDetector;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * A reading outside the interval of an ARIMA forecast is a suspect. It is an anomaly if it is also
 * more than {@code min_change} from what its neighbours imply. That change is its score's basis.
 */
public final class RobustDetector implements SeriesDetector {
  /** Across more steps than this, the level may have gone anywhere. */
  private static final int LONGEST_BRIDGED_GAP = 4;

  /** If more of the recent readings than this look like spikes, it is the model that is off. */
  private static final double MOST_SPIKES = 0.6;

  private static final double SPIKE_SHARE_MEMORY = 64;

  private enum Kind {
    /** It leaves the series' path, which the readings after it return to. */
    SPIKE,
    /** The first reading after a gap or a fault, when the level may be anywhere. */
    RESUMPTION,
    /** The way back from an earlier jump. */
    RETURN,
    /** Any other move, large or small. */
    MOVE
  }

  /**
   * What a reading turned out to be.
   *
   * @param change how far it is from what its neighbours imply
   * @param displacement how far a doubted jump has moved the forecast
   */
  private record Finding(Kind kind, double change, double displacement) {}

  private final RobustSettings settings;
  private final double standardErrors;
  private final Cadence cadence = new Cadence();
  private final Forecaster forecaster;
  private final ErrorScale errors = new ErrorScale();
  private final SlowBaseline baseline = new SlowBaseline();
  private final Texture texture = new Texture();
  private final LevelShift shift = new LevelShift();
  private final @Nullable SeasonalProfile season;
  private final Lookahead lookahead = new Lookahead(this::seasonalEffect);

  private double previous;
  private double previousSurprise;
  private double spikeShare;
  private final ArrayDeque<Double> spike = new ArrayDeque<>();
  private boolean afterFault;

  public RobustDetector(RobustSettings settings) {
    this.settings = settings;
    this.standardErrors = ClassicDetector.gaussianHalfWidth(settings.confidence());
    this.forecaster = new Forecaster(settings);
    this.season =
        settings.seasonLength() == 0 ? null : new SeasonalProfile(settings.seasonLength());
  }

  @Override
  public void accept(Reading reading) {
    errors.preview(reading.value());
    lookahead.add(new Lookahead.Upcoming(reading, cadence.steps(reading.elapsed())));
    if (lookahead.size() > settings.lookahead()) {
      judge(lookahead.remove());
    }
  }

  @Override
  public void flush() {
    while (lookahead.size() > 0) {
      judge(lookahead.remove());
    }
  }

  private void judge(Lookahead.Upcoming upcoming) {
    Reading reading = upcoming.reading();
    if (season != null) {
      season.advance(upcoming.steps());
    }
    double effect = seasonalEffect(0);
    if (!forecaster.isReady()) {
      warmUp(reading, effect);
      return;
    }
    ArimaFilter filter = forecaster.filter();
    filter.skip(upcoming.steps() - 1);
    double forecast = filter.forecast() + effect;
    double value = observe(reading.nearest(forecast));
    double error = value - forecast;
    double deviation = errors.deviation() * filter.uncertainty();
    shift.advance();
    Finding finding = explain(value, error, upcoming.steps());
    double expected = forecast - finding.displacement();
    double drift = baseline.add(value - effect, upcoming.steps());
    double roughness = texture.add(value - effect, value == previous, lookahead);
    double hint = Math.max(watched(drift, Math.abs(drift)), watched(value - expected, roughness));
    for (Reading each = reading; each != null; each = each.rival()) {
      // Another value at the same time has this one for a neighbour.
      double own = Scores.squarable(each.value());
      double change = Math.min(Math.abs(own - expected), Math.abs(own - value) + finding.change());
      record(each, expected, deviation, own == value ? finding.change() : change, hint);
    }
    learn(finding, error);
    previous = value;
  }

  private Finding explain(double value, double error, long steps) {
    ArimaFilter filter = forecaster.filter();
    double size = Math.abs(error) / filter.uncertainty();
    boolean unusual = size > ErrorScale.UNUSUAL * errors.deviation();
    if (spike.isEmpty() && unusual && spikeShare < MOST_SPIKES) {
      spike.addAll(lookahead.findSpike(filter, error, noise()));
    }
    if (!spike.isEmpty()) {
      // On a plateau, a reading is off by the plateau's height whatever else it does.
      double displacement = shift.isDoubted() ? shift.height() : 0;
      return new Finding(
          Kind.SPIKE,
          Math.max(
              spike.remove(), Math.min(Math.abs(displacement), Math.abs(displacement + error))),
          displacement);
    }
    if (steps > LONGEST_BRIDGED_GAP || afterFault) {
      shift.close();
      return new Finding(Kind.RESUMPTION, Math.min(size, errors.deviation()), 0);
    }
    if (unusual && LevelShift.undoes(error, shift.height())) {
      if (shift.isDoubted()) {
        errors.learnSpike(Math.abs(shift.height()));
      }
      shift.close();
      return new Finding(Kind.RETURN, 0, 0);
    }
    if (size > noise() && continuesRamp(error) && error / shift.height() > 0) {
      // What looked like a jump was the first step of a wave.
      shift.close();
    }
    if (shift.isDoubted()) {
      double displacement = shift.height();
      shift.grow(size > noise() ? error : 0);
      return new Finding(
          Kind.MOVE,
          Math.min(Math.abs(shift.height()), Math.abs(displacement + error)),
          displacement);
    }
    double onward = lookahead.onward(value, error);
    if (size > noise() && !continuesRamp(error)) {
      boolean sharp = onward < Math.abs(error) / 4;
      int plateau = sharp ? lookahead.plateauLength(filter, error, noise()) : 0;
      // What the look-ahead cannot yet rule out as a spike stays in doubt.
      shift.open(
          error,
          plateau > 0 || !sharp
              ? plateau
              : Math.max(0, Lookahead.LONGEST_SPIKE - settings.lookahead()));
      if (plateau > 0) {
        return new Finding(Kind.MOVE, size, 0);
      }
    }
    // Its neighbours imply the midpoint between them, which a steady rise is on and a jump is half
    // off.
    double change =
        lookahead.size() > 0
            ? (size - onward) / 2
            : size - (continuesRamp(error) ? Math.abs(previousSurprise) : 0);
    return new Finding(Kind.MOVE, Math.max(0, change), 0);
  }

  /** The largest one-step error that is not suspect. */
  private double noise() {
    return standardErrors * errors.deviation();
  }

  private boolean continuesRamp(double error) {
    return previousSurprise != 0 && previousSurprise / error > 0.25;
  }

  private void learn(Finding finding, double error) {
    ArimaFilter filter = forecaster.filter();
    double size = Math.abs(error) / filter.uncertainty();
    boolean isSpike = finding.kind() == Kind.SPIKE;
    spikeShare =
        (spikeShare < ErrorScale.NEGLIGIBLE ? 0 : spikeShare * (1 - 1 / SPIKE_SHARE_MEMORY))
            + (isSpike ? 1 / SPIKE_SHARE_MEMORY : 0);
    afterFault = isSpike && finding.displacement() == 0 && finding.change() > errors.limit();
    if (isSpike) {
      if (spike.isEmpty() && finding.displacement() == 0) {
        errors.learnSpike(finding.change());
      }
      filter.skip(1);
      return;
    }
    // A jump moves the level and teaches nothing, unless more surprises follow it.
    boolean jumped = size > noise();
    double limit = jumped && !continuesRamp(error) ? 0 : noise();
    if (finding.kind() == Kind.MOVE) {
      errors.learnTail(size);
    }
    if (!jumped || (finding.kind() == Kind.MOVE && (previousSurprise != 0 || !shift.isDoubted()))) {
      errors.learnUsual(size, previousSurprise != 0);
    }
    previousSurprise =
        finding.kind() == Kind.MOVE && size > ErrorScale.UNUSUAL * errors.deviation() ? error : 0;
    forecaster.take(error, limit, errors.deviation());
  }

  private double watched(double side, double size) {
    return settings.direction().watches(side) ? size : 0;
  }

  /** Takes the score of the evidence that cannot confirm an anomaly as a {@code hint}. */
  private void record(
      Reading reading, double expected, double deviation, double change, double hint) {
    double size = watched(reading.value() - expected, change);
    // A storm that has only just begun shows in the readings ahead before it does in the deviation.
    double storm =
        size > noise() && !errors.isGlitching()
            ? Math.max(1, Scores.ratio(lookahead.noiseAhead(), errors.deviation()))
            : 1;
    double deviations = Math.max(Scores.ratio(size / storm, errors.deviation()), hint);
    double score = Scores.ratio(deviations, errors.scoreUnit());
    reading.judge(
        expected,
        standardErrors * deviation,
        settings.direction(),
        score,
        forecaster.filter().order());
    if (!reading.isSuspect()) {
      return;
    }
    Tolerance minChange = settings.minChange();
    double value = Scores.squarable(reading.value());
    if (minChange == null
        ? errors.isSignificant(size, value, previous, storm)
        : minChange.separates(value, value - size)) {
      double least = minChange == null ? errors.limit() : minChange.amount();
      reading.confirm(
          settings.column(),
          ", and "
              + Wording.estimateBeside(size, least)
              + " from what its neighbours imply (min_change is "
              + Wording.estimateBeside(least, size)
              + ").");
    }
  }

  private void warmUp(Reading reading, double effect) {
    double value = observe(reading.nearest(previous));
    if (season == null || season.isReady()) {
      forecaster.warmUp(value - effect).ifPresent(errors::start);
    }
    reading.settleAll(Status.TOO_FEW_ROWS);
    previous = value;
  }

  private double observe(double value) {
    errors.observe(value);
    if (season != null) {
      season.record(value);
    }
    return value;
  }

  private double seasonalEffect(long stepsAhead) {
    return season == null ? 0 : season.effect(stepsAhead);
  }

  /**
   * The state between two readings of a detector without look-ahead, which never has a spike open.
   */
  void write(StateOutput out) {
    out.doubles(previous, previousSurprise);
    cadence.write(out);
    forecaster.write(out);
    errors.write(out);
    baseline.write(out);
    texture.write(out);
    shift.write(out);
    if (season != null) {
      season.write(out);
    }
  }

  /** Continues from {@link #write}, under the same window, order and season. */
  void read(StateInput in) {
    double[] values = in.doubles();
    previous = values[0];
    previousSurprise = values[1];
    cadence.read(in);
    forecaster.read(in);
    errors.read(in);
    baseline.read(in);
    texture.read(in);
    shift.read(in);
    if (season != null) {
      season.read(in);
    }
  }
}
