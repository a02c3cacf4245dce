package io.oddment.core.cause;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Picks segments one after another, by minimum description length (Rissanen, 1978): a segment is a
 * cause if giving it a factor of its own saves more nats than it takes to name it. A part of a
 * cause saves less than the cause does. A segment that is too wide loses on its unchanged leaves.
 */
final class Search {
  private final Events events;
  private final Noise noise;

  /** The factor by which the leaves outside all causes moved. */
  final double level;

  final List<Segment> found = new ArrayList<>();

  /** One over each leaf's dispersion, or 0 once a cause holds the leaf. */
  private final double[] weights;

  private final double[] actual;
  private final double[] expected;
  private final double[] total;
  private final double[] losses;
  private final Events.PastLevels pastLevels;
  private final double allChange;
  private double length;
  private @Nullable Candidate best;

  private record Candidate(Segment segment, double worth) {}

  Search(Events events, Noise noise, double level, int mostCauses) {
    this.events = events;
    this.noise = noise;
    this.level = level;
    this.weights = byLeaf(leaf -> 1 / noise.dispersion(events.usualSize(leaf)));
    this.actual = byLeaf(leaf -> weights[leaf] * events.now[leaf]);
    this.total = byLeaf(leaf -> weights[leaf] * events.total[leaf]);
    this.expected = byLeaf(leaf -> total[leaf] * events.chance(leaf, level));
    this.losses = byLeaf(leaf -> Noise.loss(weights[leaf] * events.deviance(leaf, level)));
    this.pastLevels = events.pastLevels(weights);
    this.allChange =
        Arrays.stream(events.leaves.all()).mapToDouble(leaf -> Math.abs(change(leaf))).sum();
    this.length = StatUtils.sum(losses) * K.wl;
    boolean more = true;
    while (more && found.size() < mostCauses) {
      more = addBest();
    }
  }

  private double[] byLeaf(IntToDoubleFunction figure) {
    return IntStream.range(0, events.size()).mapToDouble(figure).toArray();
  }

  private double change(int leaf) {
    return events.now[leaf] * (1 + level * events.odds[leaf])
        - events.total[leaf] * level * events.odds[leaf];
  }

  /** The nats that describe all leaves with these causes. */
  double length() {
    return length;
  }

  /** The leaves that no cause holds. */
  int[] rest() {
    return IntStream.range(0, weights.length).filter(leaf -> weights[leaf] > 0).toArray();
  }

  double factorOfRest() {
    return events.factor(rest(), weights);
  }

  /** How many times the variance of chance the sum of the rest has. */
  double dispersionOfRest() {
    int[] rest = rest();
    double fitted =
        Arrays.stream(rest).mapToDouble(leaf -> events.total[leaf] / weights[leaf]).sum()
            / Leaves.sum(events.total, rest);
    double[] even = byLeaf(leaf -> 1);
    return Math.max(fitted, K.past * events.pastDispersion(rest, even, period -> 1));
  }

  private boolean addBest() {
    best = null;
    Split.forEach(events.leaves, this::consider);
    if (best == null) {
      return false;
    }
    found.add(best.segment());
    length -= best.worth();
    for (int leaf : best.segment().members(events.leaves)) {
      weights[leaf] = 0;
      actual[leaf] = 0;
      expected[leaf] = 0;
      total[leaf] = 0;
    }
    return true;
  }

  /** Screens a split's segments by their sums, which is cheap, and weighs the most striking. */
  private void consider(Split split) {
    double[] actuals = split.sums(actual);
    double[] expecteds = split.sums(expected);
    double[] totals = split.sums(total);
    double[] deviances = new double[split.segments];
    Arrays.setAll(deviances, i -> Events.deviance(actuals[i], expecteds[i], totals[i]));
    double cost = split.namingCost() + K.price;
    List<Integer> striking =
        IntStream.range(0, split.segments)
            .filter(
                i ->
                    deviances[i] / 2 > cost && (actuals[i] > expecteds[i] || !events.isFromNothing))
            .boxed()
            .sorted(Comparator.comparing(i -> -deviances[i]))
            .limit((long) K.top)
            .toList();
    for (int i : striking) {
      if (deviances[i] / 2 - cost > bestWorth()) {
        int[] members = split.members(i);
        weigh(
            new Segment(split.dimensions, members[0]),
            members,
            deviances[i] / 2,
            cost,
            siblingDispersion(deviances, totals, i));
      }
    }
  }

  private double bestWorth() {
    return best == null ? 0 : best.worth();
  }

  /** How far the other segments of a split stray. Tiny ones cannot stray far, and are left out. */
  private static double siblingDispersion(double[] deviances, double[] totals, int segment) {
    double least = K.big * StatUtils.sum(totals);
    double[] others =
        IntStream.range(0, totals.length)
            .filter(i -> i != segment && totals[i] > least)
            .mapToDouble(i -> deviances[i])
            .sorted()
            .toArray();
    return others.length == 0 ? 1 : K.sib * others[(others.length - 1) / 2] / 0.455;
  }

  private void weigh(
      Segment segment, int[] members, double evidence, double cost, double siblings) {
    Leaves leaves = events.leaves;
    if (members.length == leaves.size()
        || found.stream().anyMatch(other -> other.isNestedWith(segment, leaves))) {
      return;
    }
    int[] free = Arrays.stream(members).filter(leaf -> weights[leaf] > 0).toArray();
    double factor = events.factor(free, weights);
    if (!events.isFromNothing
        && Math.abs(Math.log(factor)) <= K.further * Math.abs(Math.log(level))) {
      return;
    }
    double saving = Math.min(evidence, saving(free, factor));
    double share = Math.abs(Arrays.stream(free).mapToDouble(this::change).sum()) / allChange;
    if (share < K.minor) return;
    if (K.single > 0 && share > K.single)
      saving = Math.max(saving, Math.min(evidence, cost + saving / 10));
    if (saving - cost <= bestWorth()) {
      return;
    }
    double doubt =
        Math.max(
            share >= K.large ? 1 : siblings,
            K.past * events.pastDispersion(free, weights, pastLevels));
    if (saving > cost * doubt
        && !(events.plainDeviance(members, events.isFromNothing ? 1 : level) / 2
            < K.plain * cost)) {
      best = new Candidate(segment, saving - cost);
    }
  }

  /** The nats that some leaves save with a factor of their own. */
  private double saving(int[] members, double factor) {
    double saving = 0;
    for (int leaf : members) {
      double effect =
          Events.deviance(total[leaf] * events.chance(leaf, factor), expected[leaf], total[leaf]);
      double spread = 1 + K.uneven * K.uneven * effect;
      saving +=
          losses[leaf]
              - Noise.loss(weights[leaf] * events.deviance(leaf, factor) / spread)
              - Math.log(spread) / 2;
    }
    return saving;
  }

  /** Searches until the causes, the level and the noise agree with each other. */
  static Search settle(Events events, int mostCauses) {
    int[] all = events.leaves.all();
    double typical = typicalFactor(events);
    Noise still = Noise.fit(events, all, 1, K.q);
    Noise moved = Noise.fit(events, all, typical, K.q);
    double size = Arrays.stream(all).mapToDouble(events::usualSize).average().orElse(0);
    Noise noise = still.dispersion(size) < moved.dispersion(size) || all.length < 4 ? still : moved;
    Search search = new Search(events, noise, 1, mostCauses);
    Search other = new Search(events, noise, typical, mostCauses);
    if (other.length() + K.lcost < search.length()) search = other;
    for (int round = 0; round < K.rounds; round++) {
      double level = search.factorOfRest();
      Search next =
          new Search(events, Noise.fit(events, search.rest(), level, 0.5), level, mostCauses);
      boolean same = next.found.equals(search.found);
      search = next;
      if (same) break;
    }
    return search;
  }

  private static double typicalFactor(Events events) {
    double[] weights = new double[events.size()];
    Arrays.setAll(weights, leaf -> 1 / (1 + events.usualSize(leaf) / 10));
    return events.factor(events.leaves.all(), weights);
  }
}
