package io.oddment.expectations.scan;

import static org.apache.spark.sql.functions.array_sort;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.when;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.expectations.value.Json;
import java.util.Collections;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;

/**
 * The exact values around a quantile, in two scans: a sketch encloses them, and the second scan
 * fetches what lies inside.
 */
public final class Quantile {
  private static final int SKETCH_ACCURACY = 10_000;

  /** Five times the sketch's greatest error, as a share of the rows. */
  private static final double MARGIN = 5.0 / SKETCH_ACCURACY;

  private final double share;
  private final long count;
  private final double lower;
  private final double upper;
  private final Figure<Long> belowLower;
  private final Figure<Long> upToLower;
  private final Figure<Long> upToUpper;
  private final Figure<String> inside;
  private final Figure<Double> nextBelow;
  private final Figure<Double> nextAbove;

  private Quantile(Column value, double share, long count, double lower, double upper) {
    this.share = share;
    this.count = count;
    this.lower = lower;
    this.upper = upper;
    this.belowLower = Figure.rowsWhere(value.lt(lower));
    this.upToLower = Figure.rowsWhere(value.leq(lower));
    this.upToUpper = Figure.rowsWhere(value.leq(upper));
    Column between = when(value.gt(lower).and(value.lt(upper)), value);
    this.inside = Figure.text(Json.of(List.of(array_sort(collect_list(between)).as("inside"))));
    this.nextBelow = Figure.number(max(when(value.lt(lower), value)));
    this.nextAbove = Figure.number(min(when(value.gt(upper), value)));
  }

  /** A value, and its position from 0 among all of them in order. */
  public record Ranked(long rank, double value) {}

  /** A quantile lies this part of the way from one value to the next. */
  public record Place(Ranked below, Ranked above, double part) {
    private static final Place NONE =
        new Place(new Ranked(0, Double.NaN), new Ranked(0, Double.NaN), 0);

    public double value() {
      return below.value() == above.value()
          ? below.value()
          : (1 - part) * below.value() + part * above.value();
    }
  }

  /**
   * The first value that has this share of the values at or below it, as Spark's approxQuantile.
   */
  public static Step<List<Place>> nearest(Column value, List<Double> shares) {
    return find(
        value, shares, quantile -> Math.max(0, Math.ceil(quantile.share * quantile.count) - 1));
  }

  /** Between the two nearest values, as SQL's percentile. */
  public static Step<List<Place>> interpolated(Column value, List<Double> shares) {
    return find(value, shares, quantile -> quantile.share * (quantile.count - 1));
  }

  /** Takes a DOUBLE that is never NaN. Each answer is NaN if there are no values. */
  private static Step<List<Place>> find(
      Column value, List<Double> shares, ToDoubleFunction<Quantile> position) {
    double[] ends =
        shares.stream()
            .flatMapToDouble(
                share -> DoubleStream.of(Math.max(0, share - MARGIN), Math.min(1, share + MARGIN)))
            .toArray();
    Figure<Long> count = Figure.rowsWhere(value.isNotNull());
    Figure<String> sketch =
        Figure.text(
            Json.of(
                List.of(
                    functions
                        .percentile_approx(value, lit(ends), lit(SKETCH_ACCURACY))
                        .as("ends"))));
    return Step.scan(count, sketch)
        .then(
            first -> {
              if (first.get(count) == 0) {
                return Step.done(Collections.nCopies(shares.size(), Place.NONE));
              }
              JsonNode found = Json.parse(first.get(sketch)).path("ends");
              List<Quantile> quantiles =
                  IntStream.range(0, shares.size())
                      .mapToObj(
                          i ->
                              new Quantile(
                                  value,
                                  shares.get(i),
                                  first.get(count),
                                  found.path(2 * i).asDouble(),
                                  found.path(2 * i + 1).asDouble()))
                      .toList();
              return Step.scan(lit(true), quantiles.stream().flatMap(Quantile::figures).toList())
                  .map(
                      second ->
                          quantiles.stream()
                              .map(
                                  quantile ->
                                      quantile.placeAt(position.applyAsDouble(quantile), second))
                              .toList());
            });
  }

  private Stream<Figure<?>> figures() {
    return Stream.of(belowLower, upToLower, upToUpper, inside, nextBelow, nextAbove);
  }

  private Place placeAt(double position, Measured measured) {
    long below = (long) Math.floor(position);
    long above = (long) Math.ceil(position);
    return new Place(
        new Ranked(below, valueAt(below, measured)),
        new Ranked(above, valueAt(above, measured)),
        position - below);
  }

  /** With few rows, the value at a rank can be the next one beyond an end. */
  private double valueAt(long rank, Measured measured) {
    long offset = rank - measured.get(upToLower);
    if (offset < 0) {
      return rank < measured.get(belowLower) ? measured.get(nextBelow) : lower;
    }
    JsonNode sorted = Json.parse(measured.get(inside)).path("inside");
    if (offset < sorted.size()) {
      return sorted.path((int) offset).asDouble();
    }
    return rank < measured.get(upToUpper) ? upper : measured.get(nextAbove);
  }
}
