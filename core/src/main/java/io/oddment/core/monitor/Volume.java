package io.oddment.core.monitor;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.Scores;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.stream.IntStream;

/** Judges the number of rows in a period, by the periods that had some. */
final class Volume {
  private final Past past;

  /** The least change that matters, as a logarithm. */
  private final double matters;

  Volume(Metric metric, Memory memory) {
    this.past = new Past(memory);
    this.matters = Math.log1p(metric.traits().leastChange());
  }

  void learn(Occasion occasion) {
    // The hour that repeats when summer time ends has two hours of rows, so they are halved.
    past.add(occasion, occasion.rows() / Math.max(1, Math.rint(occasion.moment().length())), 1);
  }

  void startNorm(long period) {
    past.startNorm(period);
  }

  int loads(Occasion occasion) {
    return past.count(occasion);
  }

  /**
   * Judges a period with rows.
   *
   * @param mayBeEmpty whether such periods often have no rows. The past holds only the periods with
   *     rows, which then make the table look steadier than it is
   */
  Finding judge(Measurement rows, Occasion occasion, boolean mayBeEmpty) {
    Appraisal appraisal =
        new Appraisal(past, Transform.LOGARITHM, occasion, endOfPast(occasion), level -> 0);
    if (!appraisal.outlook().isMature()) {
      return Finding.unjudged(rows);
    }
    Routine routine = appraisal.outlook().routine(Margins.around(matters));
    Margins least = leastMargins(appraisal.expected(), routine, mayBeEmpty, occasion.budget());
    // Summer time makes a period longer or shorter, which shows in some tables and not in others.
    double longer = Math.log(occasion.moment().length() == 0 ? 1 : occasion.moment().length());
    return appraisal.judge(
        rows,
        routine,
        new Margins(least.below() + Math.max(0, -longer), least.above() + Math.max(0, longer)),
        1);
  }

  /**
   * Judges a period without rows. Rows that come at random leave a period empty with the chance
   * exp(-expected). If the count has varied less than random arrivals would, an empty period is
   * less likely still, and scores higher.
   */
  Finding judgeNone(Measurement none, Occasion occasion, boolean isDue) {
    Appraisal appraisal =
        new Appraisal(past, Transform.LOGARITHM, occasion, past.track().end(), level -> 0);
    Outlook outlook = appraisal.outlook();
    double expected = appraisal.expected();
    if (Double.isNaN(expected)) {
      return Finding.excused(none);
    }
    Routine routine = outlook.routine(Margins.around(matters));
    double fewest = expected * Math.exp(-routine.below());
    double atRandom = Math.sqrt(2 * fewest) / occasion.budget().deviations();
    double asSeen = Scores.ratio(atRandom, routine.reach() * Math.sqrt(expected));
    double used = isDue ? Math.max(atRandom, Math.min(Finding.CERTAIN, asSeen)) : 0;
    double bar = occasion.settings().bar();
    double factor = Math.exp(bar * Math.max(matters, outlook.stretch() * routine.reach()));
    Expectation ofHoliday =
        occasion.isHoliday()
            ? Expectation.ofHoliday(past, Transform.LOGARITHM, occasion, outlook)
            : null;
    Expectation usual =
        requireNonNullElse(ofHoliday, Expectation.at(outlook.expected(), outlook.place()));
    double low = Math.exp(usual.low());
    Finding.Band band =
        new Finding.Band(low, used > bar ? low / factor : 0, Math.exp(usual.high()) * factor);
    return occasion.finding(none, used, band, () -> appraisal.usually(none, routine, usual));
  }

  /**
   * The least change that matters, plus an allowance for chance. The allowance is that of rows that
   * come at random, or less if the count has been steadier than that.
   */
  private Margins leastMargins(
      double expected, Routine routine, boolean mayBeEmpty, Budget budget) {
    if (routine.reach() == 0 && !mayBeEmpty) {
      // If the count never varied, as with a row for each shop, one row more or less is flagged.
      return Margins.around(Math.log1p(0.5 / expected));
    }
    // The root of a count of rows that come at random has a deviation of a half.
    double chance = budget.deviations() / 2 / Math.sqrt(expected);
    double asSeen = mayBeEmpty ? Double.POSITIVE_INFINITY : budget.deviations() * routine.reach();
    double fewer = chance < 1 ? -2 * Math.log1p(-chance) : Math.log(2 * expected);
    return new Margins(
        matters + Math.min(asSeen, fewer), matters + Math.min(asSeen, 2 * Math.log1p(chance)));
  }

  /**
   * The index before which past values count. While a table that always had the same number of rows
   * stays at a lower number, those periods are left out. So the loss is not learned, and stays
   * flagged.
   */
  private int endOfPast(Occasion occasion) {
    Track track = past.track();
    int start = past.startOfLasting(occasion.rows(), occasion);
    int least = past.memory().leastPast();
    boolean isShort =
        start < track.end()
            && track.value(start - 1) > occasion.rows()
            && IntStream.range(start - least, start)
                .allMatch(i -> track.value(i) == track.value(start - 1));
    return isShort ? start : track.end();
  }
}
