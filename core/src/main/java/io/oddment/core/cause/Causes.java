package io.oddment.core.cause;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Explains how a count, a sum or a ratio differs from its baseline. */
public final class Causes {
  /** The search visits every three dimensions, and 24 have about 2,000 such sets. */
  public static final int MOST_DIMENSIONS = 24;

  /** The search always looks for this many, so that asking for fewer gives the largest of them. */
  private static final int USUAL_CAUSES = 10;

  private final Leaves leaves;
  private final Measure measure;
  private final Totals whole;
  private final Reasons reasons;

  private Causes(Leaves leaves, Measure measure, Function<Cause.Condition, String> phrases) {
    this.leaves = leaves;
    this.measure = measure;
    this.whole = Totals.of(leaves, leaves.all());
    this.reasons = new Reasons(measure, whole, phrases);
  }

  /** The causes, the largest first. There are none if nothing changed beyond chance. */
  public static List<Cause> find(Leaves leaves, Measure measure, int most) {
    return find(leaves, measure, most, Causes::phrase);
  }

  /** Likewise, with the caller's own words for each condition in the reasons. */
  public static List<Cause> find(
      Leaves leaves, Measure measure, int most, Function<Cause.Condition, String> phrases) {
    if (leaves.dimensions.size() > MOST_DIMENSIONS) {
      throw new OddmentException(
          leaves.dimensions.size()
              + " columns look like categories, but the limit is "
              + MOST_DIMENSIONS
              + ". Name those that matter in dimensions.");
    }
    if (StatUtils.min(leaves.now.per()) < 0 || StatUtils.min(leaves.before.per()) < 0) {
      throw new OddmentException(
          "per must not be negative, but "
              + measure.per()
              + " adds up to less than 0 in some segment. Leave out such rows, or explain the two"
              + " sums one by one.");
    }
    return new Causes(leaves, measure, phrases)
        .explain(Math.max(most, USUAL_CAUSES)).stream().limit(most).toList();
  }

  /** Such as "country = DE" or "device is NULL". */
  public static String phrase(Cause.Condition condition) {
    String value = condition.value();
    if (value == null) {
      return condition.dimension() + " is NULL";
    }
    boolean isPlain = !value.isEmpty() && value.equals(value.strip()) && value.length() <= 60;
    return condition.dimension() + " = " + (isPlain ? value : Wording.quoted(value, 60));
  }

  private List<Cause> explain(int most) {
    if (measure.isRatio() && (whole.per() == 0 || whole.usualPer() == 0)) {
      return whole.per() == whole.usualPer()
          ? List.of()
          : List.of(ofWhole(reasons.ofUndefinedRatio()));
    }
    if (Stream.of(leaves.now, leaves.before)
        .flatMapToDouble(side -> Arrays.stream(side.value()))
        .allMatch(value -> value == 0)) {
      return List.of();
    }
    Events events = new Events(leaves, measure.isRatio());
    Search search = Search.settle(events, most);
    double limit = 2 * K.whole * search.dispersionOfRest();
    boolean restMoved = events.plainDeviance(search.rest(), 1) > limit;
    List<Segment> segments = new ArrayList<>(search.found);
    Map<Segment, Totals> totals =
        segments.stream()
            .collect(
                toMap(segment -> segment, segment -> Totals.of(leaves, segment.members(leaves))));
    Map<Segment, Double> effects = new HashMap<>();
    totals.forEach((segment, own) -> effects.put(segment, own.effectOn(whole, measure)));
    double change = whole.change(measure);
    double gross =
        segments.stream()
            .mapToDouble(segment -> Math.abs(requireNonNull(effects.get(segment))))
            .sum();
    double left =
        change
            - segments.stream().mapToDouble(segment -> requireNonNull(effects.get(segment))).sum();
    Optional<Mix> mix = Optional.empty();
    if (measure.isRatio()
        && events.plainDeviance(leaves.all(), 1) * Math.pow(left / change, 2) > limit
        && Math.abs(left) > gross) {
      mix =
          Mix.behind(left, leaves)
              .filter(
                  shift ->
                      segments.stream()
                          .noneMatch(other -> other.isNestedWith(shift.segment(), leaves)));
    }
    List<Cause> causes = new ArrayList<>();
    mix.ifPresent(shift -> causes.add(ofMix(shift)));
    segments.sort(Comparator.comparing(segment -> -Math.abs(requireNonNull(effects.get(segment)))));
    for (Segment segment : segments) {
      Totals own = requireNonNull(totals.get(segment));
      double share = Totals.quotient(own.effectOn(whole, measure), change);
      String reason =
          reasons.ofSegment(segment.conditions(leaves), own, share, Math.abs(change) > 0.1 * gross);
      if (causes.isEmpty() && restMoved) {
        reason += reasons.ofRest(Totals.of(leaves, search.rest()));
      }
      causes.add(
          new Cause(
              segment.conditions(leaves),
              own.actual(measure),
              own.expected(measure),
              share,
              reason));
    }
    if (causes.isEmpty() && restMoved) {
      causes.add(
          ofWhole(
              reasons.ofWhole(leaves.dimensions.stream().map(Leaves.Dimension::name).toList())));
    }
    return causes;
  }

  private Cause ofMix(Mix mix) {
    Totals own = Totals.of(leaves, mix.segment().members(leaves));
    List<Cause.Condition> conditions = mix.segment().conditions(leaves);
    double share = Totals.quotient(mix.effect(), whole.change(measure));
    return new Cause(
        conditions,
        own.actual(measure),
        own.expected(measure),
        share,
        reasons.ofMix(conditions, mix, share));
  }

  private Cause ofWhole(String reason) {
    double change = whole.change(measure);
    return new Cause(
        List.of(),
        whole.actual(measure),
        whole.expected(measure),
        Totals.quotient(change, change),
        reason);
  }
}
