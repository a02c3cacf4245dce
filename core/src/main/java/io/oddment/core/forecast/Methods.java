package io.oddment.core.forecast;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The methods that suit a series, each fitted to its values.
 *
 * @param round the length of the shortest season in the values; 1 if they have none
 * @param persistence the share of an error that smoothing adds to the level: the largest alpha of
 *     the Theta fits
 */
record Methods(List<Method> all, int round, double persistence) {
  /**
   * An autoregression has about ten weights to learn, and overfits with fewer rounds of its season.
   */
  private static final int ROUNDS_TO_REGRESS = 25;

  /**
   * The autoregression looks back this many rounds of the shortest season. It also looks back one
   * round of each longer season, if the values cover this many rounds of that season.
   */
  private static final int ROUNDS_BACK = 3;

  /** Takes the periods to try, shortest first. The values must cover two rounds of each. */
  static Methods of(double[] values, List<Double> periods) {
    List<Method> all = new ArrayList<>();
    SortedSet<Integer> lengths = new TreeSet<>();
    double persistence = 0;
    // Both additive and multiplicative seasons are tried, and the blend favours the better fit.
    for (boolean multiplies : new boolean[] {false, true}) {
      if (multiplies && (periods.isEmpty() || StatUtils.min(values) < 0)) {
        continue;
      }
      List<Season> seasons = seasonsOf(values, periods, multiplies);
      double[] adjusted = seasons.isEmpty() ? values : seasons.get(0).adjusted();
      Theta theta = Theta.fit(adjusted);
      for (Method method : List.of(theta, theta.withWholeDrift(), DampedTrend.fit(adjusted))) {
        all.add(withSeasons(method, seasons));
      }
      seasons.forEach(season -> lengths.add(season.length()));
      persistence = Math.max(persistence, theta.alpha());
    }
    if (!lengths.isEmpty() && values.length >= ROUNDS_TO_REGRESS * lengths.first()) {
      all.add(new Autoregression(values, lagsOf(lengths, values.length)));
    }
    return new Methods(all, lengths.isEmpty() ? 1 : lengths.first(), persistence);
  }

  /**
   * Fits each season to the values with the earlier seasons taken off, and drops any that is only
   * noise. The list is in reverse order, which is the order in which to put the seasons back.
   */
  private static List<Season> seasonsOf(double[] values, List<Double> periods, boolean multiplies) {
    List<Season> seasons = new ArrayList<>();
    for (double period : periods) {
      Season season =
          new Season(seasons.isEmpty() ? values : seasons.get(0).adjusted(), period, multiplies);
      if (season.strength() > 0) {
        seasons.add(0, season);
      }
    }
    return seasons;
  }

  private static Method withSeasons(Method method, List<Season> seasons) {
    return (known, steps) -> {
      double[] expected = method.forecast(known, steps);
      seasons.forEach(season -> season.restore(expected, known));
      return expected;
    };
  }

  /**
   * The lags of the autoregression: 1, 2, and each seasonal lag L together with L + 1. The values
   * at lags 1 and L + 1 lie whole rounds apart, so they show how the level has changed in that
   * time.
   */
  private static int[] lagsOf(SortedSet<Integer> lengths, int values) {
    IntStream rounds =
        IntStream.concat(
            IntStream.rangeClosed(1, ROUNDS_BACK).map(back -> back * lengths.first()),
            lengths.stream()
                .mapToInt(length -> length)
                .filter(length -> ROUNDS_BACK * length <= values));
    return IntStream.concat(IntStream.of(1), rounds)
        .flatMap(lag -> IntStream.of(lag, lag + 1))
        .distinct()
        .sorted()
        .toArray();
  }
}
