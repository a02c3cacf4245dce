package io.oddment.core.cause;

import java.util.Arrays;
import java.util.List;

/**
 * Searches until the causes, the level and the noise agree. Causes are judged against the level and
 * the noise, and those are fitted to the leaves that no cause holds.
 */
final class Settling {
  /** Few searches change after their third round, and each costs as much as the first. */
  private static final int MOST_ROUNDS = 3;

  /** Before any cause is known, only the calmest quarter of the leaves is trusted to hold none. */
  private static final double TRUSTED_AT_FIRST = 0.25;

  /** Above this quantile, the noise would be that of the wild leaves. */
  private static final double MOST_TRUSTED = 0.8;

  /**
   * In the first guess at the level no leaf counts as more events, so a large cause cannot set it.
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

  /** Either the leaves outside the causes stayed put, or they moved as the typical leaf did. */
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
    // Leaves that still have nothing are the norm there, and no sign of noise.
    if (events.isFromNothing
        && 2 * Arrays.stream(rest).filter(leaf -> events.now[leaf] > 0).count() <= rest.length) {
      return Noise.CHANCE;
    }
    // Each cause counts as one wild leaf. Else a false one would lower the noise, and confirm
    // itself.
    double median = 0.5 * (rest.length + search.found().size()) / rest.length;
    return Noise.fit(events, rest, level, Math.min(MOST_TRUSTED, median));
  }

  private static List<Segment> segmentsOf(Search search) {
    return search.found().stream().map(Search.Found::segment).toList();
  }
}
