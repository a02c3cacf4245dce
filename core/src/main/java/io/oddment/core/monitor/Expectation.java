package io.oddment.core.monitor;

import io.oddment.core.stats.Ranks;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The range in which a metric is expected, allowing for the calendar and for its earlier levels. It
 * is a single point, except on a holiday.
 *
 * @param place such as " on Mondays"
 */
record Expectation(double low, double high, String place) {
  /** A value that uses more than this share of its margin is tried against other expectations. */
  private static final double DOUBTFUL = 0.5;

  static Expectation at(double expected, String place) {
    return new Expectation(expected, expected, place);
  }

  /**
   * What the outlook expects, adjusted for a monthly job if one is due. A doubtful value is
   * compared instead with an alternative that fits it better and lets it pass: the same day of
   * earlier months or of last year, the level from before a fault, or a cycle that is too young to
   * be chosen. Takes the value on the metric's scale.
   */
  static Expectation ofOrdinaryPeriod(
      Occasion occasion, Outlook outlook, Routine routine, Margins margins, double value) {
    Expectation best = at(outlook.expected(), outlook.place());
    if (routine.faults().size() >= Almanac.MONTHS_BACK) {
      best = ofMonthlyJob(occasion, outlook, margins).orElse(best);
    }
    double used = margins.usedBy(value - best.low());
    if (used <= DOUBTFUL) {
      return best;
    }
    DoubleStream dated =
        DoubleStream.concat(
            Arrays.stream(occasion.moment().monthly())
                .mapToDouble(months -> sharedError(months, 2, outlook, margins.times(DOUBTFUL))),
            Arrays.stream(occasion.moment().yearly()).mapToDouble(outlook::errorOf));
    double[] others =
        Stream.of(
                dated.map(error -> outlook.expected() + error),
                outlook.earlierLevels(routine),
                outlook.expectedByYoungCycles())
            .flatMapToDouble(each -> each)
            .filter(Double::isFinite)
            .toArray();
    for (double other : others) {
      if (margins.usedBy(value - other) < Math.min(used, 1)) {
        used = margins.usedBy(value - other);
        best = at(other, best.place());
      }
    }
    return best;
  }

  /**
   * The range that earlier holidays of the same name imply; null if there are none. They may have
   * fallen on other weekdays, so the range covers what they imply both with the metric's cycle and
   * without it.
   */
  static @Nullable Expectation ofHoliday(
      Past past, Transform transform, Occasion occasion, Outlook outlook) {
    Track holidays = past.holidays();
    DoubleSummaryStatistics implied =
        past.namesakes(occasion)
            .boxed()
            .flatMapToDouble(
                i -> outlook.impliedBy(holidays.period(i), transform.apply(holidays.value(i))))
            .filter(Double::isFinite)
            .summaryStatistics();
    return implied.getCount() == 0
        ? null
        : new Expectation(implied.getMin(), implied.getMax(), " on " + occasion.moment().holiday());
  }

  double nearest(double value) {
    return Ranks.middle(value, low, high);
  }

  /**
   * What to expect of a monthly job. It is empty unless the metric was beyond its margin on the
   * same day of each of the last three months, and this period is surely that day.
   */
  private static Optional<Expectation> ofMonthlyJob(
      Occasion occasion, Outlook outlook, Margins margins) {
    for (long[] months : occasion.moment().monthly()) {
      double error = sharedError(months, Almanac.MONTHS_BACK, outlook, margins);
      if (!Double.isNaN(error) && occasion.almanac().surelyFollows(occasion.period(), months)) {
        return Optional.of(at(outlook.expected() + error, " at this time of the month"));
      }
    }
    return Optional.empty();
  }

  /**
   * The median error of those periods that were beyond their margin. It is NaN if they are too few,
   * or not all on the same side.
   */
  private static double sharedError(long[] periods, int enough, Outlook outlook, Margins margins) {
    double[] errors = new double[periods.length];
    int count = 0;
    for (long period : periods) {
      errors[count] = outlook.errorOf(period);
      count += Double.isFinite(errors[count]) && margins.usedBy(errors[count]) > 1 ? 1 : 0;
    }
    if (count < enough) {
      return Double.NaN;
    }
    double median = Medians.ofFew(errors, count);
    return errors[0] * errors[count - 1] > 0 ? median : Double.NaN;
  }
}
