package io.oddment.core.cause;

import java.util.Arrays;
import java.util.List;

/**
 * Repeats the search until its causes stop changing. Causes are judged against the level and the
 * noise, which in turn are fitted to the leaves that no cause holds.
 */
final class Settling {
  /** Few searches change after their third round, and each costs as much as the first. */
  private static final int MOST_ROUNDS = 3;

  /**
   * Before any cause is known, the noise is fitted at this quantile of the deviances. Only the
   * quarter of the leaves that changed least is trusted to be outside all causes.
   */
  private static final double TRUSTED_AT_FIRST = 0.25;

  /** The highest quantile at which the noise is fitted. Above it, outliers would set the noise. */
  private static final double MOST_TRUSTED = 0.8;

  /**
   * In the first guess at the level a leaf counts as at most this many events, so that a large
   * cause cannot set the level.
   */
  private static final double MOST_EVENTS_OF_A_LEAF = 10;

  private Settling() {}

  static Search settle(Events events, int mostCauses) {
    Search search = first(events, mostCauses);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double level = search.factorOfRest();
      Search next = new Search(events, noiseOfRest(events, search, level), level, mostCauses);
      if (segmentsOf(next).equals(segmentsOf(search))) {
        return next;
      }
      search = next;
    }
    return search;
  }

  /**
   * Searches twice, and keeps the shorter description: once as if the leaves outside the causes
   * stayed put, and once as if they moved as the typical leaf did.
   */
  private static Search first(Events events, int mostCauses) {
    int[] all = events.leaves.all();
    double[] weights =
        Arrays.stream(all)
            .mapToDouble(leaf -> 1 / (1 + events.usualSize(leaf) / MOST_EVENTS_OF_A_LEAF))
            .toArray();
    double typical = events.factor(all, weights);
    Noise noise = firstNoise(events, typical);
    Search still = new Search(events, noise, 1, mostCauses);
    Search moved = new Search(events, noise, typical, mostCauses);
    return moved.length() + Search.COST_OF_A_FACTOR < still.length() ? moved : still;
  }

  private static Noise firstNoise(Events events, double typical) {
    int[] all = events.leaves.all();
    // Where most leaves are tiny, the few large ones may well be the causes.
    if (events.isFromNothing || 2 * Noise.telling(events, all, 1).length < all.length) {
      return Noise.CHANCE;
    }
    double size = Arrays.stream(all).mapToDouble(events::usualSize).average().orElse(0);
    Noise still = Noise.fit(events, all, 1, TRUSTED_AT_FIRST);
    Noise moved = Noise.fit(events, all, typical, TRUSTED_AT_FIRST);
    return still.dispersion(size) < moved.dispersion(size) ? still : moved;
  }

  private static Noise noiseOfRest(Events events, Search search, double level) {
    int[] rest = search.rest();
    // With a nearly empty baseline, it is normal for most leaves to stay empty. That is not noise.
    if (events.isFromNothing
        && 2 * Arrays.stream(rest).filter(leaf -> events.now[leaf] > 0).count() <= rest.length) {
      return Noise.CHANCE;
    }
    // Take the median as if each cause were one more outlying leaf of the rest. Otherwise removing
    // a false cause would lower the noise, and so confirm that cause.
    double median = 0.5 * (rest.length + search.found().size()) / rest.length;
    return Noise.fit(events, rest, level, Math.min(MOST_TRUSTED, median));
  }

  private static List<Segment> segmentsOf(Search search) {
    return search.found().stream().map(Search.Found::segment).toList();
  }
}
