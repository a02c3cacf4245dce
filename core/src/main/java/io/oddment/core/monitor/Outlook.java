package io.oddment.core.monitor;

import io.oddment.core.stats.Ranks;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.DoubleSummaryStatistics;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What the past of a metric says of one period. Its numbers are on the metric's scale. */
final class Outlook {
  /**
   * To be chosen, a cycle must lower the mean error by this share of its own median error, which
   * chance seldom does.
   */
  private static final double WORTHWHILE = 0.25;

  /** The usual range leaves out one period in twenty on each side. */
  private static final double USUALLY = 0.95;

  private final Past past;
  private final Forecast forecast;
  private final Occasion occasion;
  private final int from;
  private final int end;
  private final int way;
  private final double expected;
  private final double largest;

  /**
   * Whether even the largest error of the plain way is negligible. That holds for most metrics, and
   * spares them the search for a cycle and for faults.
   */
  private final boolean isCalm;

  /**
   * Chooses the best way to predict.
   *
   * @param end the index before which the values count
   * @param negligible gives, for a level, the largest margin that is too small to affect the limits
   */
  Outlook(
      Past past, Transform transform, Occasion occasion, int end, DoubleUnaryOperator negligible) {
    this.past = past;
    this.forecast = past.forecast(transform);
    this.occasion = occasion;
    this.end = end;
    this.from = Math.min(end, Math.max(end - past.memory().errors(), past.firstInSpan(occasion)));
    double level = expectedBy(Forecast.PLAIN);
    this.largest = past.track().isConstant() ? 0 : largestPlainError();
    this.isCalm = largest == 0 || largest * stretch() <= negligible.applyAsDouble(level);
    this.way = isCalm ? Forecast.PLAIN : bestWay();
    this.expected = way == Forecast.PLAIN ? level : expectedBy(way);
  }

  /** NaN if the past says nothing. */
  double expected() {
    return expected;
  }

  int from() {
    return from;
  }

  int end() {
    return end;
  }

  boolean isMature() {
    return !Double.isNaN(expected)
        && past.isLongEnough(occasion, end)
        && !past.isFirstWeekend(occasion);
  }

  /** The limit as a multiple of the reach. */
  double stretch() {
    return occasion.budget().stretch(end - from - 1);
  }

  Routine routine(Margins least) {
    return isCalm
        ? Routine.upTo(largest)
        : Routine.of(
            forecast.errors(way, from, end), from, end, stretch(), least, this::areMonthsApart);
  }

  /** How far the usual errors reach. */
  Margins usualErrors(Routine routine) {
    Tape errors = forecast.errors(way, from, end);
    double[] usual =
        DoubleStream.concat(
                DoubleStream.of(0),
                IntStream.range(from, end)
                    .filter(i -> !routine.isFault(i))
                    .mapToDouble(errors::get))
            .filter(Double::isFinite)
            .toArray();
    return new Margins(
        Ranks.middle(-Ranks.quantileInPlace(usual, 1 - USUALLY), 0, routine.below()),
        Ranks.middle(Ranks.quantileInPlace(usual, USUALLY), 0, routine.above()));
  }

  /** A summary of the past values that were not faults, in the metric's own unit. */
  DoubleSummaryStatistics values(Routine routine) {
    return IntStream.range(from, end)
        .filter(i -> !routine.isFault(i))
        .mapToDouble(past.track()::value)
        .summaryStatistics();
  }

  /** Such as " on Mondays" if the forecast follows a cycle, and else empty. */
  String place() {
    return forecast.cycle(way) > 1
        ? " " + occasion.settings().period().nameOfPlace(occasion.period())
        : "";
  }

  /** The error of an earlier period; NaN if it has none. */
  double errorOf(long period) {
    int index = past.track().indexOf(period);
    return index < past.firstInSpan(occasion) || index >= end
        ? Double.NaN
        : forecast.error(way, index);
  }

  /**
   * What to expect if this period departs from its forecast as far as an earlier period's value
   * did. It gives two numbers: one by the chosen way, and one by the plain way.
   */
  DoubleStream impliedBy(long period, double value) {
    int then = past.track().firstFrom(period);
    return IntStream.of(way, Forecast.PLAIN)
        .mapToDouble(
            each -> expectedBy(each) + value - forecast.expected(each, then, period, period));
  }

  /** The forecasts of the cycles that have had under three rounds, too few to choose or dismiss. */
  DoubleStream expectedByYoungCycles() {
    long age = past.age(occasion);
    return IntStream.range(1, forecast.ways())
        .filter(cycle -> age < 3L * forecast.cycle(cycle))
        .mapToDouble(this::expectedBy);
  }

  /**
   * The levels from before each change that lasted and has not been undone. A return to one of them
   * is a repair, and should not be flagged.
   */
  DoubleStream earlierLevels(Routine routine) {
    Deque<Double> steps = new ArrayDeque<>();
    for (Routine.Run run : routine.faults()) {
      boolean isReturn =
          !steps.isEmpty() && Math.abs(steps.getFirst() + run.peak()) < run.size() / 2;
      if (isReturn && run.to() == end) {
        break;
      } else if (isReturn && run.to() - run.from() > 1) {
        steps.removeFirst();
      } else if (run.to() - run.from() >= past.memory().majority() - 1) {
        steps.addFirst(run.peak());
      }
    }
    DoubleStream.Builder levels = DoubleStream.builder();
    double level = expected;
    for (double step : steps) {
      level -= step;
      levels.add(level);
    }
    return levels.build();
  }

  private double expectedBy(int candidate) {
    long anchor = end < past.track().end() ? past.track().period(end) : occasion.anchor();
    return forecast.expected(candidate, end, occasion.period(), anchor);
  }

  private double largestPlainError() {
    Tape errors = forecast.errors(Forecast.PLAIN, from, end);
    double most = 0;
    for (int i = from; i < end; i++) {
      double size = Math.abs(errors.get(i));
      most = size > most ? size : most;
    }
    return most;
  }

  private int bestWay() {
    int best = Forecast.PLAIN;
    for (int cycle = 1; cycle < forecast.ways(); cycle++) {
      best = isBetter(cycle, best) && !Double.isNaN(expectedBy(cycle)) ? cycle : best;
    }
    return best;
  }

  /**
   * Whether a cycle predicts better than another way. It compares the latest third of {@link
   * Memory#errors}, in the periods for which both had a forecast.
   */
  private boolean isBetter(int cycle, int other) {
    Tape own = forecast.errors(cycle, from, end);
    Tape others = forecast.errors(other, from, end);
    double[] sizes = new double[Math.min(end - from, past.memory().errors() / 3)];
    int count = 0;
    double saved = 0;
    for (int i = end - sizes.length; i < end; i++) {
      double saving = Math.abs(others.get(i)) - Math.abs(own.get(i));
      if (!Double.isNaN(saving)) {
        saved += saving;
        sizes[count++] = Math.abs(own.get(i));
      }
    }
    return count >= Past.FEW
        && saved > 0
        && saved / count > WORTHWHILE * Ranks.medianInPlace(sizes, count);
  }

  private boolean areMonthsApart(Routine.Run one, Routine.Run other) {
    long first = past.track().period(Math.min(one.from(), other.from()));
    long second = past.track().period(Math.max(one.from(), other.from()));
    return occasion.almanac().at(second).repeats(first);
  }
}
