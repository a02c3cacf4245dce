package io.oddment.core.cause;

import io.oddment.core.OddmentException;
import io.oddment.core.Wording;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;

/** Explains how a count, a sum or a ratio differs from its baseline. */
public final class Causes {
  /** The search visits every set of three dimensions, and 24 have about 2,000 such sets. */
  public static final int MOST_DIMENSIONS = 24;

  /**
   * The search looks for at least this many causes, so that a caller who asks for fewer gets the
   * largest of them.
   */
  private static final int USUAL_CAUSES = 10;

  /**
   * A total has changed if its squared z is above this. That is three standard deviations, which
   * chance exceeds once in 370 times.
   */
  private static final double LEAST_DEVIANCE = 9;

  /** Causes cancel out if the whole's change is under this share of theirs. */
  private static final double CANCELLED = 0.1;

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
    Search search = Settling.settle(events, most);
    List<Part> parts = partsOf(search.found());
    double limit = LEAST_DEVIANCE * search.dispersionOfRest();
    List<Cause> causes = new ArrayList<>();
    mix(events, search, parts, limit).ifPresent(mix -> causes.add(ofMix(mix)));
    boolean restMoved = causes.isEmpty() && events.plainDeviance(search.rest(), 1) > limit;
    if (parts.isEmpty() && restMoved) {
      return List.of(
          ofWhole(
              reasons.ofWhole(leaves.dimensions.stream().map(Leaves.Dimension::name).toList())));
    }
    double change = whole.change(measure);
    boolean cancelOut =
        Math.abs(change)
            <= CANCELLED * parts.stream().mapToDouble(part -> Math.abs(part.effect())).sum();
    for (Part part : parts) {
      List<Cause.Condition> conditions = part.segment().conditions(leaves);
      double share = Totals.quotient(part.effect(), change);
      String reason = reasons.ofSegment(conditions, part.totals(), share, cancelOut);
      if (causes.isEmpty() && restMoved) {
        reason += reasons.ofRest(Totals.of(leaves, search.rest()));
      }
      causes.add(
          new Cause(
              conditions,
              part.totals().actual(measure),
              part.totals().expected(measure),
              share,
              reason));
    }
    return causes;
  }

  /** A segment, and how much it moved the whole. */
  private record Part(Segment segment, Totals totals, double effect) {}

  private List<Part> partsOf(List<Search.Found> found) {
    List<Part> parts = new ArrayList<>();
    for (Search.Found cause : found) {
      Totals totals = Totals.of(leaves, cause.segment().members(leaves));
      parts.add(new Part(cause.segment(), totals, totals.effectOn(whole, measure)));
    }
    parts.sort(Comparator.comparing(part -> -Math.abs(part.effect())));
    return parts;
  }

  /**
   * Looks for a shift in the mix if the leaves' own ratios leave half of the change unexplained.
   */
  private Optional<Mix> mix(Events events, Search search, List<Part> parts, double limit) {
    if (!measure.isRatio() || events.isFromNothing) {
      return Optional.empty();
    }
    double change = whole.change(measure);
    double byLevel =
        Totals.of(leaves, search.rest()).value() * (1 - 1 / search.factorOfRest()) / whole.per();
    double unexplained = change - byLevel - parts.stream().mapToDouble(Part::effect).sum();
    double share = Math.abs(unexplained / change);
    boolean matters = share >= 0.5 && events.plainDeviance(leaves.all(), 1) * share * share > limit;
    return matters
        ? Mix.behind(unexplained, leaves)
            .filter(
                mix ->
                    parts.stream()
                        .noneMatch(part -> part.segment().isNestedWith(mix.segment(), leaves)))
        : Optional.empty();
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
