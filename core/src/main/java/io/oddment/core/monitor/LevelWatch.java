package io.oddment.core.monitor;

import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Watches a number that is not a share. */
final class LevelWatch implements Watch {
  /** A level changes by factors if no more than one value in so many was zero or less. */
  private static final int RARELY = 20;

  /** Real levels have heavier tails than the Gaussian ones that the budget assumes. */
  private static final double HEAVY_TAILS = 1.5;

  private final Metric metric;
  private final @Nullable String name;
  private final Past past;

  /** The periods in which it was zero or less. */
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
    Appraisal appraisal = new Appraisal(past, transform, occasion, past.track().end());
    if (!appraisal.outlook().isMature()
        || occasion.sampleOf(metric) < metric.traits().leastSample()) {
      out.add(Finding.unjudged(measurement));
      return;
    }
    double size = Math.abs(appraisal.expected());
    double change =
        Math.max(
            metric.traits().leastChange() * size, occasion.lengthOf(metric.traits().yardstick()));
    Margins least =
        Margins.around(transform == Transform.NONE ? change : Math.log1p(change / size));
    double widening =
        HEAVY_TAILS * past.widening(past.track().end(), occasion.sampleOf(metric), occasion);
    out.add(appraisal.judge(measurement, appraisal.outlook().routine(least), least, widening));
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

  private Transform transformAt(Occasion occasion) {
    int all = past.track().end() - past.firstInSpan(occasion);
    int exceptions =
        notPositive.end() - notPositive.firstFrom(occasion.anchor() - past.memory().span());
    int lately =
        notPositive.end() - notPositive.firstFrom(occasion.anchor() - past.memory().level());
    // Two lately could make the level itself zero.
    return switch (metric.traits().scale()) {
      case FACTOR -> Transform.LOGARITHM;
      case LEVEL -> exceptions * RARELY <= all && lately < 2 ? Transform.LOGARITHM : Transform.NONE;
      default -> Transform.NONE;
    };
  }
}
