package io.oddment.core.cause;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.oddment.core.OddmentException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * Adds up rows by group, period and combination of dimension values. Tallies of parts of a table
 * merge into that of the whole.
 *
 * <p>A dimension is given up as soon as it has more values than its limit. A part that passes the
 * limit proves that the whole does, so the outcome does not depend on how the rows were divided.
 */
public final class Tally implements Serializable {
  /** Spark's driver holds all the combinations, at a few hundred bytes each. */
  public static final int MOST_COMBINATIONS = 2_000_000;

  /** Limits memory too, since each period takes up to 24 more bytes for each combination. */
  public static final int MOST_COMBINATIONS_TIMES_PERIODS = 12_000_000;

  /**
   * Allows well over a year of days. A column with more values is likely to be each row's own time,
   * and not a period.
   */
  public static final int MOST_PERIODS = 1000;

  private static final long serialVersionUID = 1;

  // The places in sums: three that all periods share, then three for each period.
  private static final int SQUARES = 0;
  private static final int PRODUCTS = 1;
  private static final int PER_SQUARES = 2;
  private static final int ROWS = 0;
  private static final int VALUE = 1;
  private static final int PER = 2;
  private static final int SUMS_PER_PERIOD = 3;

  private final List<String> names;
  private final int[] mostValues;
  private final boolean[] givenUp;

  /** One for each dimension, then one for the groups. */
  private final Dictionary[] dictionaries;

  private final Dictionary periods = new Dictionary();
  private final int[] tuple;
  private Combinations combinations;

  /** For each place, an array of sums by combination. It may end early, and the rest are then 0. */
  private List<double[]> sums = new ArrayList<>();

  /** Keeps every dimension, however many values it has. */
  public Tally(List<String> dimensions) {
    this(dimensions, dimensions.stream().mapToInt(name -> Integer.MAX_VALUE).toArray());
  }

  public Tally(List<String> dimensions, int[] mostValues) {
    this.names = new ArrayList<>(dimensions);
    this.mostValues = mostValues.clone();
    this.givenUp = new boolean[names.size()];
    this.tuple = new int[names.size() + 1];
    this.combinations = new Combinations(tuple.length);
    this.dictionaries =
        Stream.generate(Dictionary::new).limit(tuple.length).toArray(Dictionary[]::new);
    periods.codeOf(null);
  }

  /**
   * Adds the sums of some rows that have the same group, period and dimension values.
   *
   * @param period the name of a period of the baseline, or null for the rows to explain
   * @param values gives the value of the dimension at a position
   */
  public void add(
      String group, @Nullable String period, IntFunction<@Nullable String> values, Sums rows) {
    int combination = combinationOf(group, values);
    int start = startOf(periodOf(period));
    add(SQUARES, combination, rows.squares());
    add(PRODUCTS, combination, rows.products());
    add(PER_SQUARES, combination, rows.perSquares());
    add(start + ROWS, combination, rows.rows());
    add(start + VALUE, combination, rows.value());
    add(start + PER, combination, rows.per());
  }

  /** Adds the rows of another tally of the same dimensions, and returns this one. */
  public Tally merge(Tally other) {
    for (int dimension = 0; dimension < names.size(); dimension++) {
      if (other.givenUp[dimension] && !givenUp[dimension]) {
        giveUp(dimension);
      }
    }
    int[] places = IntStream.range(0, other.sums.size()).toArray();
    for (int place = startOf(0); place < places.length; place++) {
      String period = other.periods.value(place / SUMS_PER_PERIOD - 1);
      places[place] = startOf(periodOf(period)) + place % SUMS_PER_PERIOD;
    }
    for (int i = 0; i < other.combinations.size(); i++) {
      int theirs = i;
      int ours =
          combinationOf(other.groupOf(theirs), dimension -> other.valueOf(theirs, dimension));
      for (int place = 0; place < places.length; place++) {
        add(places[place], ours, other.sum(place, theirs));
      }
    }
    return this;
  }

  /** Gives up the dimensions that are constant, or that identify rows and do not classify them. */
  public void keepCategories() {
    for (int dimension = 0; dimension < names.size(); dimension++) {
      if (!givenUp[dimension] && !isCategory(dimension)) {
        giveUp(dimension);
      }
    }
  }

  private boolean isCategory(int dimension) {
    Dictionary values = dictionaries[dimension];
    double[] now = new double[values.size()];
    double[] before = new double[values.size()];
    for (int period = 0; period < periods.size(); period++) {
      double[] rows = period == 0 ? now : before;
      for (int i = 0; i < combinations.size(); i++) {
        rows[combinations.code(i, dimension)] += sum(startOf(period) + ROWS, i);
      }
    }
    return Categories.looksLikeOne(values, now, before);
  }

  /** The leaves of each group. Neither they nor their order depend on the order of the rows. */
  public SortedMap<String, Leaves> leavesByGroup() {
    SortedMap<String, Leaves> leaves = new TreeMap<>();
    int[] order = sortedCombinations();
    int from = 0;
    for (int to = 1; to <= order.length; to++) {
      if (to == order.length || !groupOf(order[to]).equals(groupOf(order[from]))) {
        leaves.put(groupOf(order[from]), leavesOf(Arrays.copyOfRange(order, from, to)));
        from = to;
      }
    }
    return leaves;
  }

  /** A radix sort by the texts of the values, in which the group counts most. */
  private int[] sortedCombinations() {
    int[] order = IntStream.range(0, combinations.size()).toArray();
    for (int place = 0; place < tuple.length; place++) {
      int[] next = new int[dictionaries[place].size()];
      for (int combination : order) {
        next[combinations.code(combination, place)]++;
      }
      int start = 0;
      for (int code : codesInOrder(dictionaries[place])) {
        start += next[code];
        next[code] = start - next[code];
      }
      int[] sorted = new int[order.length];
      for (int combination : order) {
        sorted[next[combinations.code(combination, place)]++] = combination;
      }
      order = sorted;
    }
    return order;
  }

  private static List<Integer> codesInOrder(Dictionary dictionary) {
    return IntStream.range(0, dictionary.size())
        .boxed()
        .sorted(
            Comparator.comparing(
                dictionary::value, Comparator.nullsFirst(Comparator.<String>naturalOrder())))
        .toList();
  }

  private Leaves leavesOf(int[] members) {
    List<Leaves.Dimension> dimensions = new ArrayList<>();
    for (int dimension = 0; dimension < names.size(); dimension++) {
      Dictionary values = new Dictionary();
      int[] codes = new int[members.length];
      for (int leaf = 0; leaf < members.length; leaf++) {
        codes[leaf] = values.codeOf(valueOf(members[leaf], dimension));
      }
      if (values.size() > 1) {
        dimensions.add(new Leaves.Dimension(names.get(dimension), values, codes));
      }
    }
    List<Leaves.Period> past =
        codesInOrder(periods).stream()
            .skip(1)
            .map(period -> periodOf(period, members))
            .filter(period -> StatUtils.sum(period.rows()) > 0)
            .toList();
    Leaves.Squares squares =
        new Leaves.Squares(
            select(SQUARES, members), select(PRODUCTS, members), select(PER_SQUARES, members));
    return new Leaves(dimensions, periodOf(0, members), past, squares);
  }

  private Leaves.Period periodOf(int period, int[] members) {
    int start = startOf(period);
    return new Leaves.Period(
        select(start + ROWS, members),
        select(start + VALUE, members),
        select(start + PER, members));
  }

  private double[] select(int place, int[] members) {
    return Arrays.stream(members).mapToDouble(member -> sum(place, member)).toArray();
  }

  private int combinationOf(String group, IntFunction<@Nullable String> values) {
    for (int dimension = 0; dimension < names.size(); dimension++) {
      int code = givenUp[dimension] ? 0 : dictionaries[dimension].codeOf(values.apply(dimension));
      if (code >= mostValues[dimension]) {
        giveUp(dimension);
        code = 0;
      }
      tuple[dimension] = code;
    }
    tuple[names.size()] = dictionaries[names.size()].codeOf(group);
    int combination = combinations.numberOf(tuple);
    int most = Math.min(MOST_COMBINATIONS, MOST_COMBINATIONS_TIMES_PERIODS / periods.size());
    if (combinations.size() > most) {
      throw tooManyCombinations(most);
    }
    return combination;
  }

  private OddmentException tooManyCombinations(int most) {
    String widest =
        IntStream.range(0, names.size())
            .boxed()
            .sorted(Comparator.comparing(dimension -> -dictionaries[dimension].size()))
            .limit(3)
            .map(names::get)
            .collect(joining(", "));
    return new OddmentException(
        String.format(
            Locale.ROOT,
            "the groups and dimensions have more than %,d combinations of values, which is the"
                + " limit%s. Name fewer dimensions, or coarser ones. These have the most values:"
                + " %s.",
            most,
            most < MOST_COMBINATIONS ? " for so many periods" : "",
            widest));
  }

  private int periodOf(@Nullable String period) {
    int code = periods.codeOf(period);
    if (code > MOST_PERIODS) {
      throw new OddmentException(
          "baseline_by has more than "
              + MOST_PERIODS
              + " values. It must name periods that are each as long as the input, such as days or"
              + " weeks.");
    }
    return code;
  }

  /** Merges the combinations that differ only in this dimension. */
  private void giveUp(int dimension) {
    Combinations finer = combinations;
    List<double[]> finerSums = sums;
    givenUp[dimension] = true;
    dictionaries[dimension] = new Dictionary();
    dictionaries[dimension].codeOf(null);
    combinations = new Combinations(tuple.length);
    sums = new ArrayList<>();
    int[] codes = new int[tuple.length];
    for (int i = 0; i < finer.size(); i++) {
      for (int place = 0; place < codes.length; place++) {
        codes[place] = place == dimension ? 0 : finer.code(i, place);
      }
      int coarser = combinations.numberOf(codes);
      for (int place = 0; place < finerSums.size(); place++) {
        add(place, coarser, i < finerSums.get(place).length ? finerSums.get(place)[i] : 0);
      }
    }
  }

  private void add(int place, int combination, double amount) {
    if (amount == 0) {
      return;
    }
    while (sums.size() <= place) {
      sums.add(new double[0]);
    }
    if (sums.get(place).length <= combination) {
      sums.set(place, Arrays.copyOf(sums.get(place), combination + combination / 2 + 1));
    }
    sums.get(place)[combination] += amount;
  }

  private double sum(int place, int combination) {
    return place < sums.size() && combination < sums.get(place).length
        ? sums.get(place)[combination]
        : 0;
  }

  private static int startOf(int period) {
    return (period + 1) * SUMS_PER_PERIOD;
  }

  private @Nullable String valueOf(int combination, int place) {
    return dictionaries[place].value(combinations.code(combination, place));
  }

  private String groupOf(int combination) {
    return requireNonNull(valueOf(combination, names.size()));
  }
}
