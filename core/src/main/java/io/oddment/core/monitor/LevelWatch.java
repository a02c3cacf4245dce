package io.oddment.core.monitor;

import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches a number that is not a share. */
final class LevelWatch implements Watch {
  /** A level is judged on a log scale if at most one value in this many was zero or less. */
  private static final int RARELY = 20;

  /** Widens the margins, since real levels have heavier tails than the budget's Gaussian. */
  private static final double HEAVY_TAILS = 1.5;

  private final Metric metric;
  private final @Nullable String name;
  private final Past past;

  /** The periods in which the metric was zero or less. */
  private final Track notPositive;

  LevelWatch(Metric metric, @Nullable String name, Memory memory) {
    this.metric = metric;
    this.name = name;
    this.past = new Past(memory);
    this.notPositive = new Track(memory);
  }

  @Override
  public void judge(Occasion occasion, List<Finding> out) {
    Measurement measurement = occasion.measurement(metric, name);
    Transform transform = measurement.value() > 0 ? transformAt(occasion) : Transform.NONE;
    long sample = occasion.sampleOf(metric);
    int end = past.track().end();
    double widening = HEAVY_TAILS * past.widening(end, sample, occasion);
    Appraisal appraisal =
        new Appraisal(
            past,
            transform,
            occasion,
            end,
            level -> leastChange(level, transform, occasion) / widening);
    Outlook outlook = appraisal.outlook();
    if (!outlook.isMature() || sample < metric.traits().leastSample()) {
      out.add(Finding.unjudged(measurement));
      return;
    }
    Margins least = Margins.around(leastChange(outlook.expected(), transform, occasion));
    out.add(appraisal.judge(measurement, outlook.routine(least), least, widening));
  }

  @Override
  public void learn(Occasion occasion) {
    double value = occasion.measures().get(metric, name);
    past.add(occasion, value, occasion.sampleOf(metric));
    if (value <= 0 && metric.traits().scale() == Metric.Scale.LEVEL && !occasion.isHoliday()) {
      notPositive.add(occasion.period(), value, 1);
    }
  }

  @Override
  public void startNorm(long period) {
    past.startNorm(period);
  }

  /** The least change that matters. The expected value and the result are on the metric's scale. */
  private double leastChange(double expected, Transform transform, Occasion occasion) {
    double size = Math.abs(transform.undo(expected));
    double change =
        Math.max(
            metric.traits().leastChange() * size, occasion.lengthOf(metric.traits().yardstick()));
    change = Math.max(change, drift(occasion));
    return transform == Transform.NONE ? change : Math.log1p(change / size);
  }

  /** How far a number that has always risen, such as a key, may have moved on during a gap. */
  private double drift(Occasion occasion) {
    Track track = past.track();
    int level = past.memory().level();
    int last = track.end() - 1;
    int from = last - 2 * level;
    if (from < past.firstInSpan(occasion)) {
      return 0;
    }
    for (int i = from; i < last; i++) {
      if (track.value(i + 1) <= track.value(i)) {
        return 0;
      }
    }
    int middle = last - level;
    double usual = (double) (track.period(middle) - track.period(from));
    double missed = (double) (occasion.period() - track.period(middle + 1)) - usual;
    // Allow for twice the earlier rate of rise during the gap.
    return 2 * missed * (track.value(middle) - track.value(from)) / usual;
  }

  private Transform transformAt(Occasion occasion) {
    int all = past.track().end() - past.firstInSpan(occasion);
    int exceptions =
        notPositive.end() - notPositive.firstFrom(occasion.anchor() - past.memory().span());
    int lately =
        notPositive.end() - notPositive.firstFrom(occasion.anchor() - past.memory().level());
    // Two recent values of zero or less could make the level zero, which has no logarithm.
    return switch (metric.traits().scale()) {
      case FACTOR -> Transform.LOGARITHM;
      case LEVEL -> exceptions * RARELY <= all && lately < 2 ? Transform.LOGARITHM : Transform.NONE;
      default -> Transform.NONE;
    };
  }
}
