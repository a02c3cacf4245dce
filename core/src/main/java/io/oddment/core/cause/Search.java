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
 * cause if giving it a factor of its own saves more nats than it takes to name it. That favours the
 * right width. A segment that is too narrow saves less than the whole cause, and one that is too
 * wide fits its unchanged leaves badly.
 */
final class Search {
  /** The nats that it costs to state a factor, as one of a dozen that can be told apart. */
  static final double COST_OF_A_FACTOR = 2.5;

  /** No cause hits all its leaves alike. They scatter by this share of its effect. */
  private static final double UNEVENNESS = 0.25;

  /**
   * The segment of a split whose sum changed most clearly may owe that to one outlying leaf, so
   * this many are judged leaf by leaf.
   */
  private static final int WEIGHED_PER_SPLIT = 3;

  /**
   * A segment with this share of all change need not stand out from its siblings, which are the
   * other segments of its split.
   */
  private static final double LARGE_SHARE = 0.1;

  /** A sibling with under this share of the events is too small to show how much siblings vary. */
  private static final double TINY_SHARE = 0.002;

  private static final double MEDIAN_OF_CHI_SQUARED = 0.455;

  private final Events events;
  private final double level;
  private final List<Found> found = new ArrayList<>();

  // By leaf. The weight is one over the dispersion, and the other three arrays hold events times
  // that weight. All four are 0 once a cause holds the leaf.
  private final double[] weights;
  private final double[] actual;
  private final double[] expected;
  private final double[] total;

  private final double[] losses;
  private final PastPeriods past;
  private final double allChange;
  private @Nullable Found best;

  /**
   * A cause. It is judged only by those of its leaves that no earlier cause holds.
   *
   * @param worth the nats that it saves, less those that it costs
   */
  record Found(Segment segment, double worth) {}

  /** Runs the search. The level is the factor by which the leaves outside all causes moved. */
  Search(Events events, Noise noise, double level, int mostCauses) {
    this.events = events;
    this.level = level;
    this.weights = byLeaf(leaf -> 1 / noise.dispersion(events.usualSize(leaf)));
    this.actual = byLeaf(leaf -> weights[leaf] * events.now[leaf]);
    this.total = byLeaf(leaf -> weights[leaf] * events.total[leaf]);
    this.expected = byLeaf(leaf -> total[leaf] * events.chance(leaf, level));
    this.losses = byLeaf(leaf -> Noise.loss(weights[leaf] * events.deviance(leaf, level)));
    this.past = PastPeriods.relativeToTheWhole(events, weights.clone());
    this.allChange = StatUtils.sum(byLeaf(leaf -> Math.abs(events.change(leaf, level))));
    boolean more = true;
    while (more && found.size() < mostCauses) {
      more = addBest();
    }
  }

  private double[] byLeaf(IntToDoubleFunction figure) {
    return IntStream.range(0, events.size()).mapToDouble(figure).toArray();
  }

  List<Found> found() {
    return List.copyOf(found);
  }

  /** The nats that describe all leaves with these causes. */
  double length() {
    return StatUtils.sum(losses) - found.stream().mapToDouble(Found::worth).sum();
  }

  /** The leaves that no cause holds. */
  int[] rest() {
    return IntStream.range(0, weights.length).filter(leaf -> weights[leaf] > 0).toArray();
  }

  double factorOfRest() {
    return events.factor(rest(), weights);
  }

  /** The variance of the unweighted sum of the rest, as a multiple of what chance gives. */
  double dispersionOfRest() {
    int[] rest = rest();
    double variance =
        Arrays.stream(rest).mapToDouble(leaf -> events.total[leaf] / weights[leaf]).sum();
    double fitted = variance > 0 ? variance / Leaves.sum(events.total, rest) : 1;
    return Math.max(fitted, PastPeriods.plain(events).dispersion(rest));
  }

  private boolean addBest() {
    best = null;
    Split.forEach(events.leaves, this::screen);
    if (best == null) {
      return false;
    }
    found.add(best);
    for (int leaf : best.segment().members(events.leaves)) {
      weights[leaf] = 0;
      actual[leaf] = 0;
      expected[leaf] = 0;
      total[leaf] = 0;
    }
    return true;
  }

  /** Judges a split's segments by their sums, which is cheap, and weighs the most striking. */
  private void screen(Split split) {
    double[] actuals = split.sums(actual);
    double[] expecteds = split.sums(expected);
    double[] totals = split.sums(total);
    double[] deviances = new double[split.segments];
    Arrays.setAll(deviances, i -> Events.deviance(actuals[i], expecteds[i], totals[i]));
    double cost = split.namingCost() + COST_OF_A_FACTOR;
    List<Integer> striking =
        IntStream.range(0, split.segments)
            .filter(
                i ->
                    deviances[i] / 2 > cost && (actuals[i] > expecteds[i] || !events.isFromNothing))
            .boxed()
            .sorted(Comparator.comparing(i -> -deviances[i]))
            .limit(WEIGHED_PER_SPLIT)
            .toList();
    for (int i : striking) {
      if (beatsBest(deviances[i] / 2 - cost)) {
        weigh(split, i, deviances[i] / 2, siblingDispersion(deviances, totals, i));
      }
    }
  }

  private boolean beatsBest(double worth) {
    return worth > (best == null ? 0 : best.worth());
  }

  /** How many times the expected variance the other segments of a split show. */
  private static double siblingDispersion(double[] deviances, double[] totals, int segment) {
    double least = TINY_SHARE * StatUtils.sum(totals);
    double[] others =
        IntStream.range(0, totals.length)
            .filter(i -> i != segment && totals[i] > least)
            .mapToDouble(i -> deviances[i])
            .sorted()
            .toArray();
    return others.length == 0 ? 1 : others[(others.length - 1) / 2] / MEDIAN_OF_CHI_SQUARED;
  }

  /** Judges a segment leaf by leaf. It cannot save more than the evidence in its sum. */
  private void weigh(Split split, int index, double evidence, double siblingDispersion) {
    int[] members = split.members(index);
    Segment segment = new Segment(split.dimensions, members[0]);
    int[] free = Arrays.stream(members).filter(leaf -> weights[leaf] > 0).toArray();
    double factor = events.factor(free, weights);
    if (!movedFurtherThanTheRest(factor)
        || found.stream().anyMatch(other -> other.segment().isNestedWith(segment, events.leaves))) {
      return;
    }
    double cost = split.namingCost() + COST_OF_A_FACTOR;
    double saving = Math.min(evidence, saving(free, factor));
    if (!beatsBest(saving - cost)) {
      return;
    }
    double share =
        Math.abs(Arrays.stream(free).mapToDouble(leaf -> events.change(leaf, level)).sum())
            / allChange;
    boolean standsOut =
        saving
            > cost * Math.max(share >= LARGE_SHARE ? 1 : siblingDispersion, past.dispersion(free));
    // The deviance is NaN for a segment that has no ratio on one side. Such a change is obvious,
    // and the comparison with NaN rightly makes it not faint.
    boolean isFaint = events.plainDeviance(members, events.isFromNothing ? 1 : level) / 2 < cost;
    if (standsOut && !isFaint) {
      best = new Found(segment, saving - cost);
    }
  }

  /** A segment that stayed put while the rest moved did not cause the change. */
  private boolean movedFurtherThanTheRest(double factor) {
    return events.isFromNothing || Math.abs(Math.log(factor)) > Math.abs(Math.log(level));
  }

  /** The nats that some leaves save with a factor of their own. */
  private double saving(int[] members, double factor) {
    double saving = 0;
    double widest = 1;
    for (int leaf : members) {
      double effect =
          Events.deviance(total[leaf] * events.chance(leaf, factor), expected[leaf], total[leaf]);
      double scatter = 1 + UNEVENNESS * UNEVENNESS * effect;
      saving +=
          losses[leaf]
              - Noise.loss(weights[leaf] * events.deviance(leaf, factor) / scatter)
              - Math.log(scatter) / 2;
      widest = Math.max(widest, scatter);
    }
    // The factor is fitted to these leaves, so it can match one exactly. Refund the largest cost of
    // scatter.
    return saving + Math.log(widest) / 2;
  }
}
