package io.oddment.expectations.check;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.functions.lit;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.Figure;
import io.oddment.expectations.scan.Frequencies;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Comparisons;
import io.oddment.expectations.value.ExactType;
import io.oddment.expectations.value.Json;
import io.oddment.expectations.value.Numbers;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;

/**
 * The Kullback-Leibler divergence of a column from a partition: the sum of p ln(p / q), where p is
 * the observed and q the expected share of each category or bin.
 */
final class DivergenceCheck {
  /** The result lists every category. */
  private static final int MOST_CATEGORIES = 100_000;

  /** How far the weights' sum may be from 1, as in NumPy's allclose. */
  private static final double SUM_TOLERANCE = 1.001e-5;

  private final Optional<Double> threshold;
  private final double tailHoldout;
  private final double internalHoldout;

  private DivergenceCheck(Kwargs kwargs) {
    this.threshold =
        kwargs
            .find(
                "threshold",
                "a number, 0 or more",
                value -> value.isNumber() && value.asDouble() >= 0)
            .map(JsonNode::asDouble);
    this.tailHoldout = kwargs.share("tail_weight_holdout", 0);
    this.internalHoldout = kwargs.share("internal_weight_holdout", 0);
  }

  static Step<Outcome> of(Kwargs kwargs) {
    DivergenceCheck check = new DivergenceCheck(kwargs);
    InputColumn column = kwargs.column("column");
    boolean bucketize = kwargs.flag("bucketize_data", true);
    Optional<JsonNode> given =
        kwargs.find(
            "partition_object",
            "an object with values or rising bins, and a weight for each that add up to 1",
            DivergenceCheck::isPartition);
    if (given.isEmpty()) {
      // Great Expectations then compares the column with itself.
      return Step.done(Outcome.observed(true, 0.0));
    }
    JsonNode partition = given.get();
    require(
        check.tailHoldout == 0 || !partition.has("tail_weights"),
        "tail_weight_holdout cannot be used with tail_weights.");
    if (partition.has("values")) {
      require(
          check.internalHoldout == 0, "internal_weight_holdout cannot be used with categories.");
      return check.ofCategories(column, partition);
    }
    require(bucketize, "bucketize_data cannot be false with bins.");
    return check.ofBins(kwargs.numericColumn(), partition);
  }

  private static boolean isPartition(JsonNode json) {
    double[] weights = numbers(json.path("weights"));
    double[] tails = numbers(json.path("tail_weights"));
    List<JsonNode> edges = Json.elements(json.path("bins"));
    boolean fits =
        json.has("values")
            ? json.path("values").isArray() && json.path("values").size() == weights.length
            : edges.size() == weights.length + 1
                && DoubleStream.of(numbers(json.path("bins"))).noneMatch(Double::isNaN)
                && IntStream.range(1, edges.size())
                    .allMatch(i -> Numbers.compare(edges.get(i), edges.get(i - 1)) > 0);
    return fits
        && weights.length > 0
        && (tails.length == 0 || tails.length == 2)
        && Math.abs(sum(weights) + sum(tails) - 1) <= SUM_TOLERANCE;
  }

  /** The categories that the partition lacks share the holdout equally. */
  private Step<Outcome> ofCategories(InputColumn column, JsonNode partition) {
    List<JsonNode> members = Json.elements(partition.path("values"));
    Figure<String> spellings = Spellings.ofMembers(column, members);
    Frequencies.Key key =
        Frequencies.Key.of(Spellings.asInSuite(column, members)).listing(MOST_CATEGORIES);
    return Step.scan(spellings)
        .then(
            first ->
                Step.count(0, key)
                    .map(
                        measured -> {
                          Frequencies.Counts counts = measured.get(key);
                          if (counts.distinct() > MOST_CATEGORIES) {
                            throw new QueryException(
                                "The column has "
                                    + counts.distinct()
                                    + " categories, above the limit of "
                                    + MOST_CATEGORIES
                                    + ". Use bins.");
                          }
                          Map<JsonNode, Double> shares = new LinkedHashMap<>();
                          counts
                              .examples()
                              .forEach(
                                  each ->
                                      shares.put(
                                          each.path("value"),
                                          each.path("count").asDouble() / counts.rows()));
                          List<Double> listed =
                              Json.elements(Json.parse(first.get(spellings)).path("values"))
                                  .stream()
                                  .map(value -> requireNonNullElse(shares.remove(value), 0.0))
                                  .toList();
                          double[] observed =
                              Stream.concat(listed.stream(), shares.values().stream())
                                  .mapToDouble(share -> share)
                                  .toArray();
                          double[] weights = numbers(partition.path("weights"));
                          double kept = shares.isEmpty() ? 1 : 1 - tailHoldout;
                          double[] expected =
                              IntStream.range(0, observed.length)
                                  .mapToDouble(
                                      i ->
                                          i < weights.length
                                              ? weights[i] * kept
                                              : tailHoldout / shares.size())
                                  .toArray();
                          List<JsonNode> values =
                              Stream.concat(members.stream(), shares.keySet().stream()).toList();
                          return judge(observed, expected)
                              .detail(
                                  "observed_partition",
                                  new TreeMap<>(Map.of("values", values, "weights", observed)))
                              .detail(
                                  "expected_partition",
                                  new TreeMap<>(Map.of("values", values, "weights", expected)));
                        }));
  }

  /** A bin holds its lower edge, and the last one also its upper. A tail lies beyond each end. */
  private Step<Outcome> ofBins(InputColumn column, JsonNode partition) {
    double[] all = numbers(partition.path("bins"));
    double[] edges = DoubleStream.of(all).filter(Double::isFinite).toArray();
    if (edges.length == 0) {
      throw new QueryException("bins has no finite edge. Add one.");
    }
    double[] expected = expectedShares(all, partition);
    boolean closed = Double.isFinite(all[all.length - 1]);
    List<Figure<Long>> upTo = new ArrayList<>();
    List<JsonNode> limits =
        Json.elements(partition.path("bins")).stream()
            .filter(edge -> Double.isFinite(edge.asDouble()))
            .toList();
    boolean exact = ExactType.of(column.type()).isPresent();
    Column value = exact ? column.column() : column.asDouble();
    for (int i = 0; i < limits.size(); i++) {
      boolean strictly = !closed || i < limits.size() - 1;
      upTo.add(Figure.rowsWhere(Comparisons.below(value, column.type(), limits.get(i), strictly)));
    }
    upTo.add(Figure.rowsWhere(value.isNotNull()));
    return Step.scan(lit(true), upTo)
        .map(
            measured -> {
              long[] totals = upTo.stream().mapToLong(measured::get).toArray();
              double[] observed =
                  IntStream.range(0, totals.length)
                      .mapToDouble(
                          i ->
                              (double) (totals[i] - (i == 0 ? 0 : totals[i - 1]))
                                  / Math.max(1, totals[totals.length - 1]))
                      .toArray();
              return judge(observed, expected)
                  .detail("observed_partition", describe(edges, observed))
                  .detail("expected_partition", describe(edges, expected));
            });
  }

  /** The lower tail, the finite bins, and the upper tail. A bin with an infinite edge is a tail. */
  private double[] expectedShares(double[] edges, JsonNode partition) {
    double[] weights = numbers(partition.path("weights"));
    long empty = DoubleStream.of(weights).filter(weight -> weight == 0).count();
    List<Double> shares =
        DoubleStream.of(weights)
            .mapToObj(
                weight ->
                    weight == 0
                        ? internalHoldout / empty
                        : weight * (1 - tailHoldout - internalHoldout))
            .collect(toCollection(ArrayList::new));
    long tails =
        DoubleStream.of(edges[0], edges[edges.length - 1]).filter(Double::isFinite).count();
    require(
        tails == 2 || !partition.has("tail_weights"),
        "tail_weights cannot be used with an infinite edge.");
    require(
        tails > 0 || tailHoldout == 0,
        "tail_weight_holdout cannot be used when both ends are infinite.");
    if (Double.isFinite(edges[0])) {
      shares.add(0, partition.path("tail_weights").path(0).asDouble(tailHoldout / tails));
    }
    if (Double.isFinite(edges[edges.length - 1])) {
      shares.add(partition.path("tail_weights").path(1).asDouble(tailHoldout / tails));
    }
    return shares.stream().mapToDouble(share -> share).toArray();
  }

  private static Map<String, double[]> describe(double[] edges, double[] shares) {
    return new TreeMap<>(
        Map.of(
            "bins",
            edges,
            "weights",
            Arrays.copyOfRange(shares, 1, shares.length - 1),
            "tail_weights",
            new double[] {shares[0], shares[shares.length - 1]}));
  }

  private Outcome judge(double[] observed, double[] expected) {
    double total = sum(expected);
    double divergence =
        sum(observed) == 0
            ? Double.NaN
            : IntStream.range(0, observed.length)
                .filter(i -> observed[i] > 0)
                .mapToDouble(i -> observed[i] * Math.log(observed[i] * total / expected[i]))
                .sum();
    return Outcome.observed(threshold.map(most -> divergence <= most).orElse(true), divergence);
  }

  private static double[] numbers(JsonNode list) {
    return Json.elements(list).stream().mapToDouble(each -> each.asDouble(Double.NaN)).toArray();
  }

  private static double sum(double[] values) {
    return DoubleStream.of(values).sum();
  }

  private static void require(boolean condition, String problem) {
    if (!condition) {
      throw new QueryException(problem + " Remove one of them.");
    }
  }
}
