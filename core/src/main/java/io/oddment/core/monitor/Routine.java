package io.oddment.core.monitor;

import io.oddment.core.stats.Ranks;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;

/**
 * How far a metric's errors routinely reach on each side, and which of them were faults.
 *
 * <p>It is a forward search (Atkinson and Riani, 2000). The smallest nine tenths of the errors, the
 * bulk, are routine. Each larger one, in order of size, is routine too if it is within the limit
 * that the smaller ones set. The rest are faults and set no limit, unless several are of about one
 * size, which is a habit and so routine. A run of periods counts once, by its largest error.
 */
final class Routine {
  /** The share of the errors that is taken to be no fault. */
  private static final double BULK = 0.9;

  /** An error is a habit if so many runs, its own included, were about as large. */
  private static final int HABIT = 4;

  /** Errors within this factor of each other are about as large. */
  private static final double ALIKE = 2;

  /**
   * With this many errors or more, the reach is the second largest routine one, since the largest
   * may be a fault.
   */
  private static final int ENOUGH_TO_SPARE_ONE = 20;

  /** The limit is at least this factor beyond any routine error, so that a repeat of it passes. */
  private static final double LEEWAY = 1.25;

  /** Consecutive errors beyond the bulk, on one side. The peak has the side's sign. */
  record Run(int from, int to, double peak) {
    double size() {
      return Math.abs(peak);
    }
  }

  private final double below;
  private final double above;
  private final List<Run> faults;

  private Routine(double below, double above, List<Run> faults) {
    this.below = below;
    this.above = above;
    this.faults = faults;
  }

  static Routine upTo(double reach) {
    return new Routine(reach, reach, List.of());
  }

  /**
   * Learns from the errors between two indexes, passing over NaN.
   *
   * @param stretch the limit as a multiple of the reach
   * @param least the least margins, within which any error is routine
   * @param isDated whether two runs are at the same place of different months. The calendar
   *     explains such runs, so they do not make a habit that would widen the limits of other days
   */
  static Routine of(
      Tape errors, int from, int to, double stretch, Margins least, BiPredicate<Run, Run> isDated) {
    double[] sizes = new double[to - from];
    int count = 0;
    for (int i = from; i < to; i++) {
      sizes[count] = Math.abs(errors.get(i));
      count += Double.isNaN(sizes[count]) ? 0 : 1;
    }
    if (count == 0) {
      return upTo(0);
    }
    double bulk = Ranks.select(sizes, count, (int) (BULK * (count - 1)));
    List<Run> runs = runsBeyond(bulk, errors, from, to);
    runs.sort(Comparator.comparingDouble(Run::size));
    Search search = new Search(bulk, stretch, rankOfReach(count), isDated);
    double below = search.reach(runs, -1, least.below());
    double above = search.reach(runs, 1, least.above());
    search.faults.sort(Comparator.comparingInt(Run::from));
    return new Routine(below, above, search.faults);
  }

  /** The rank of the error that is the reach, among this many. The largest has rank 1. */
  static int rankOfReach(int count) {
    return count < ENOUGH_TO_SPARE_ONE ? 1 : 2;
  }

  double below() {
    return below;
  }

  double above() {
    return above;
  }

  double reach() {
    return Math.max(below, above);
  }

  /** The runs that were faults, in order of time. */
  List<Run> faults() {
    return faults;
  }

  boolean isFault(int index) {
    for (Run run : faults) {
      if (index >= run.from() && index < run.to()) {
        return true;
      }
    }
    return false;
  }

  private static List<Run> runsBeyond(double bulk, Tape errors, int from, int to) {
    List<Run> runs = new ArrayList<>();
    for (int i = from; i < to; ) {
      int start = i;
      double peak = errors.get(i++);
      if (Math.abs(peak) > bulk) {
        for (double side = Math.signum(peak); i < to && side * errors.get(i) > bulk; i++) {
          peak = side * Math.max(side * peak, side * errors.get(i));
        }
        runs.add(new Run(start, i, peak));
      }
    }
    return runs;
  }

  private static final class Search {
    private final double bulk;
    private final double stretch;
    private final int rank;
    private final BiPredicate<Run, Run> isDated;
    private final List<Run> faults = new ArrayList<>();

    Search(double bulk, double stretch, int rank, BiPredicate<Run, Run> isDated) {
      this.bulk = bulk;
      this.stretch = stretch;
      this.rank = rank;
      this.isDated = isDated;
    }

    /**
     * The reach on one side, which is -1 or 1. Takes the runs in order of size, and adds those that
     * are not routine to the faults.
     */
    double reach(List<Run> runs, int side, double least) {
      List<Run> passedOver = new ArrayList<>();
      double largest = bulk;
      double reach = bulk;
      for (Run run : runs) {
        if (side * run.peak() < 0) {
          continue;
        }
        passedOver.add(run);
        double limit = Math.max(least, stretch * reach);
        // A limit of 0 gives no scale by which to call an error large, so the run is routine.
        if (run.size() <= limit || limit == 0 || isHabit(passedOver)) {
          double second =
              passedOver.size() > 1 ? passedOver.get(passedOver.size() - 2).size() : largest;
          largest = run.size();
          reach = Math.max(rank == 1 ? largest : second, LEEWAY * largest / stretch);
          passedOver.clear();
        }
      }
      faults.addAll(passedOver);
      return reach;
    }

    /** Whether the last of some runs, in order of size, has enough others like it. */
    private boolean isHabit(List<Run> runs) {
      if (runs.size() < HABIT) {
        return false;
      }
      double size = runs.get(runs.size() - 1).size();
      return runs.stream()
              .filter(run -> ALIKE * run.size() >= size)
              .filter(run -> runs.stream().filter(other -> isDated.test(run, other)).count() < 2)
              .count()
          >= HABIT;
    }
  }
}
