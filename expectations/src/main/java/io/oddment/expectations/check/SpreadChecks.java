package io.oddment.expectations.check;

import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.functions.stddev_samp;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.kwargs.Bounds;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.scan.ExactQuantile;
import io.oddment.expectations.scan.Figure;
import io.oddment.expectations.scan.Quantile;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import io.oddment.spark.function.InputColumn;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.spark.sql.Column;

/** The expectations about a column's quantiles, and about values far from its centre. */
final class SpreadChecks {
  /** Great Expectations' default, which is Tukey's. */
  private static final double DEFAULT_MULTIPLIER = 1.5;

  private SpreadChecks() {}

  static Step<Outcome> median(Kwargs kwargs) {
    InputColumn column = kwargs.numericColumn();
    Bounds bounds = Bounds.of(kwargs, column.type());
    ExactQuantile exact = new ExactQuantile(kwargs.table().rows(), column);
    return Quantile.interpolated(withoutNaN(column), List.of(0.5))
        .map(places -> judge(exact.at(places.get(0)), bounds));
  }

  private static Outcome judge(JsonNode quantile, Bounds bounds) {
    return quantile.isDouble() ? bounds.judge(quantile.asDouble()) : bounds.judge(quantile);
  }

  /** The quantiles are exact, and so are within any {@code allow_relative_error}. */
  static Step<Outcome> quantiles(Kwargs kwargs) {
    JsonNode ranges =
        kwargs.get(
            "quantile_ranges",
            "an object with quantiles from 0 to 1, and a pair of numbers in value_ranges for each",
            SpreadChecks::areRanges);
    kwargs.find("allow_relative_error");
    List<Double> shares =
        Json.elements(ranges.path("quantiles")).stream().map(JsonNode::asDouble).toList();
    InputColumn column = kwargs.numericColumn();
    ExactQuantile exact = new ExactQuantile(kwargs.table().rows(), column);
    return Quantile.nearest(withoutNaN(column), shares)
        .map(
            places -> {
              ObjectNode observed = Json.object().set("quantiles", ranges.path("quantiles"));
              ArrayNode values = observed.putArray("values");
              List<Boolean> within = new ArrayList<>();
              for (int i = 0; i < places.size(); i++) {
                Bounds bounds = Bounds.ofRange(ranges.path("value_ranges").path(i), column.type());
                Outcome one = judge(exact.at(places.get(i)), bounds);
                values.add(one.result().get("observed_value"));
                within.add(one.success());
              }
              return Outcome.observed(!within.contains(false), observed)
                  .detail("success_details", within);
            });
  }

  private static boolean areRanges(JsonNode json) {
    JsonNode shares = json.path("quantiles");
    JsonNode ranges = json.path("value_ranges");
    return shares.isArray()
        && ranges.isArray()
        && !shares.isEmpty()
        && shares.size() == ranges.size()
        && Json.elements(shares).stream()
            .allMatch(share -> share.isNumber() && share.asDouble() >= 0 && share.asDouble() <= 1)
        && Json.elements(ranges).stream()
            .allMatch(
                range ->
                    range.isArray()
                        && range.size() == 2
                        && Json.elements(range).stream()
                            .allMatch(end -> end.isNumber() || end.isNull()));
  }

  static Step<Outcome> zScores(Kwargs kwargs) {
    double threshold = kwargs.number("threshold").asDouble();
    boolean doubleSided =
        kwargs.get("double_sided", "true or false", JsonNode::isBoolean).asBoolean();
    return byMoments(
        kwargs,
        (difference, deviation) -> {
          Column z = difference.divide(deviation == 0 ? null : deviation);
          return doubleSided ? abs(z).lt(Math.abs(threshold)) : z.lt(threshold);
        });
  }

  /** Where the spread is not a finite number, every value passes. */
  static Step<Outcome> outliers(Kwargs kwargs) {
    double multiplier =
        kwargs
            .find(
                "multiplier",
                "a number, 0 or more",
                value -> value.isNumber() && value.asDouble() >= 0)
            .map(JsonNode::asDouble)
            .orElse(DEFAULT_MULTIPLIER);
    if (kwargs.choice("method", "iqr", "std").equals("std")) {
      return byMoments(
          kwargs,
          (difference, deviation) ->
              Double.isFinite(deviation)
                  ? abs(difference).lt(multiplier * deviation).or(difference.equalTo(0))
                  : lit(true));
    }
    InputColumn column = kwargs.numericColumn();
    RowCheck check = RowCheck.ofValues(kwargs, column);
    // Spark sorts NaN last.
    Column sortable = nanvl(column.asDouble(), lit(Double.POSITIVE_INFINITY));
    return Quantile.interpolated(sortable, List.of(0.25, 0.75))
        .map(places -> places.stream().map(Quantile.Place::value).toList())
        .then(
            quartiles -> {
              double reach = multiplier * (quartiles.get(1) - quartiles.get(0));
              return check.expect(
                  Double.isFinite(reach)
                      ? column
                          .asDouble()
                          .between(quartiles.get(0) - reach, quartiles.get(1) + reach)
                      : lit(true));
            });
  }

  /** The condition takes a value's difference from the mean, and the standard deviation. */
  private static Step<Outcome> byMoments(
      Kwargs kwargs, BiFunction<Column, Double, Column> expected) {
    InputColumn column = kwargs.numericColumn();
    RowCheck check = RowCheck.ofValues(kwargs, column);
    Figure<Double> mean = Figure.number(avg(column.asDouble()));
    Figure<Double> deviation = Figure.number(stddev_samp(column.asDouble()));
    return check
        .tally(mean, deviation)
        .then(
            tally -> {
              Double spread = tally.measured().find(deviation);
              return spread == null
                  ? Step.done(check.outcome(tally, 0, List.of()))
                  : check.expectRarely(
                      tally,
                      expected.apply(column.asDouble().minus(tally.measured().get(mean)), spread));
            });
  }

  private static Column withoutNaN(InputColumn column) {
    return nanvl(column.asDouble(), lit(null).cast(DoubleType));
  }
}
