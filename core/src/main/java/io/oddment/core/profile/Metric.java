package io.oddment.core.profile;

import static io.oddment.core.profile.Traits.count;
import static io.oddment.core.profile.Traits.level;
import static io.oddment.core.profile.Traits.share;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import io.oddment.core.Wording;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What is measured of a table or a column. Each metric is declared here with {@link Traits}, which
 * say how it is judged. Stored output holds the labels, so a label must never change.
 *
 * <p>Each metric also has a phrase for reasons, which follows the name of the column or the period.
 * It is a format string whose arguments are the value and the detail.
 */
public enum Metric {
  ROW_COUNT("has %s rows", Traits.of(Scale.ARRIVALS).matters(0.1).ofTable().kind(Kind.VOLUME)),
  DUPLICATE_ROW_RATE(
      "repeats %s of its distinct rows",
      share()
          .ofTable()
          .label("duplicate_rate")
          .kind(Kind.DUPLICATES)
          .rule()
          .byChance()
          .onlyRises()
          .ofWholeRows()),
  FINGERPRINT(
      "holds the same values as the load before it",
      Traits.of(Scale.CHANGING_HASH).ofTable().kind(Kind.FRESHNESS)),
  LAST_ROW_HOURS(
      "has its last row %s hours after its start",
      Traits.of(Scale.AMOUNT)
          .beside(Yardstick.LULL)
          .ofTable()
          .among(Sample.PERIOD)
          .kind(Kind.FRESHNESS)
          .onlyFalls()),
  LATE_ROWS(
      "came with %s rows of earlier periods",
      Traits.of(Scale.AMOUNT)
          .matters(1)
          .beside(Yardstick.HUNDREDTH_OF_ROWS)
          .ofTable()
          .kind(Kind.FRESHNESS)
          .onlyRises()),
  /** An aggregate that the user wrote. Its name is the detail. */
  CUSTOM("has a %2$s of %1$s", level(0.1).ofTable()),

  PRESENT("", Traits.of(Scale.SCHEMA).kind(Kind.SCHEMA)),
  NULL_RATE("is NULL in %s of rows", share().among(Sample.ROWS).kind(Kind.MISSING_VALUES).rule()),

  MEAN("has a mean of %s", level(0.25).beside(Yardstick.THIRD_OF_RANGE)),
  MIN(
      "has a minimum of %s",
      Traits.of(Scale.AMOUNT).matters(0.1).beside(Yardstick.TEN_WIDE_RANGES).needs(2)),
  MAX(
      "has a maximum of %s",
      Traits.of(Scale.AMOUNT).matters(0.1).beside(Yardstick.TEN_WIDE_RANGES).needs(2)),
  P05(
      "has a 5th percentile of %s",
      Traits.of(Scale.AMOUNT).matters(0.1).beside(Yardstick.WIDE_RANGE).needs(20)),
  MEDIAN(
      "has a median of %s",
      Traits.of(Scale.AMOUNT).matters(0.1).beside(Yardstick.WIDE_RANGE).needs(3)),
  P95(
      "has a 95th percentile of %s",
      Traits.of(Scale.AMOUNT).matters(0.1).beside(Yardstick.WIDE_RANGE).needs(20)),
  MAGNITUDE("has values of about %s in size", count(0.75).among(Sample.NONZERO_VALUES).needs(2)),
  ZERO_RATE("is 0 in %s of its values", share().matters(0.05).lastsAt(1).plain()),
  NEGATIVE_RATE("is negative in %s of its values", share().rule().byChance()),
  NOT_FINITE_RATE("is NaN or infinite in %s of its values", share().rule()),
  DECIMALS_RATE(
      "has decimals in %s of its values",
      share().matters(0.6).among(Sample.NONZERO_VALUES).lastsAt(0)),

  TRUE_RATE("is true in %s of its values", share()),
  MEDIAN_LAG_HOURS(
      "is a median of %s hours after the row's time",
      Traits.of(Scale.AMOUNT).matters(0.1).beside(Yardstick.ONE).kind(Kind.FRESHNESS)),
  MEAN_LENGTH("has a mean length of %s", level(0.15)),

  DISTINCT_COUNT("has %s distinct values", count(1).followsLoad()),
  DUPLICATE_RATE(
      "has %s of its distinct values more than once",
      share().among(Sample.DISTINCT_VALUES).kind(Kind.DUPLICATES).rule().byChance().followsLoad()),
  KEY_FINGERPRINT(
      "does not hold the set of values that it always has",
      Traits.of(Scale.STEADY_HASH).followsLoad()),
  TOP_SHARE("has one value in about %s of its rows", share().matters(0.3).needs(10)),

  PLACEHOLDER_RATE(
      "is blank or a placeholder in %s of its values", share().kind(Kind.MISSING_VALUES).rule()),
  PADDED_RATE("starts or ends with a space in %s of its values", share().lastsAt(1).plain()),
  NON_ASCII_RATE("has characters beyond ASCII in %s of its values", share()),
  GARBLED_RATE("shows a wrong encoding in %s of its values", share().rule().onlyRises()),
  CASE_SHARE("is %2$s in %1$s of its values", Traits.of(Scale.PARTS).matters(0.1)),
  PATTERN_SHARE(
      "has the pattern '%2$s' in %1$s of its values", Traits.of(Scale.PARTS).matters(0.1)),
  CATEGORY_SHARE("is '%2$s' in %1$s of its values", Traits.of(Scale.PARTS).lastsAt(0).plain());

  public static final List<Metric> ALL = List.of(values());

  /** How the values of a metric are compared. */
  public enum Scale {
    /** The number of rows in a period, which may be zero. */
    ARRIVALS,
    /** A number of things, or a size. It is above zero, and changes by factors. */
    FACTOR,
    /** Any number. It changes by amounts. */
    AMOUNT,
    /** A number that changes by factors while it stays above zero, and otherwise by amounts. */
    LEVEL,
    /** The share of a sample that has some property. */
    SHARE,
    /** Shares that add up to 1, each with its detail. */
    PARTS,
    /** A hash that should differ each time, so that a repeat is an anomaly. */
    CHANGING_HASH,
    /** A hash that should stay the same, so that a change is an anomaly. */
    STEADY_HASH,
    /** 1 for a column that is there, with its type as the detail. */
    SCHEMA;

    /** Whether a change has a size, as opposed to only having happened or not. */
    public boolean hasSize() {
      return this != CHANGING_HASH && this != STEADY_HASH && this != SCHEMA;
    }

    public boolean isShare() {
      return this == SHARE || this == PARTS;
    }
  }

  /** The things that a metric is computed from, whose number is its sample size. */
  public enum Sample {
    PERIOD,
    ROWS,
    VALUES,
    NONZERO_VALUES,
    DISTINCT_VALUES;

    /** The sample size in a period with these measures and this many rows; at least 1. */
    public long size(Measures measures, double rows) {
      double values = rows * (1 - measures.get(NULL_RATE));
      double size =
          switch (this) {
            case PERIOD -> 1;
            case ROWS -> rows;
            case VALUES -> values;
            case NONZERO_VALUES -> values * (1 - measures.get(ZERO_RATE));
            case DISTINCT_VALUES -> measures.get(DISTINCT_COUNT);
          };
      return Math.max(1, Math.round(size));
    }
  }

  /** An amount that a change must exceed, if it is to matter. */
  public enum Yardstick {
    NONE,
    ONE,
    HUNDREDTH_OF_ROWS,
    /**
     * In hours: a tenth of the period, plus the longest time without a row that chance could
     * explain, given the number of rows.
     */
    LULL,
    /** A third of the column's range (maximum minus minimum) in a typical period. */
    THIRD_OF_RANGE,
    /** The column's range in one of the periods where that range is widest. */
    WIDE_RANGE,
    TEN_WIDE_RANGES
  }

  /** The kind of fault that a flag on a metric points to, shown as {@code anomaly_kind}. */
  public enum Kind {
    VOLUME,
    FRESHNESS,
    SCHEMA,
    MISSING_VALUES,
    DUPLICATES,
    CONTENT
  }

  private static final Map<Boolean, Map<String, Metric>> BY_PLACE_AND_LABEL =
      ALL.stream()
          .filter(metric -> metric != CUSTOM)
          .collect(
              Collectors.partitioningBy(
                  metric -> metric.traits.isOfTable(), toMap(Metric::label, metric -> metric)));

  /**
   * The metrics, ordered by how well a flag on each explains what went wrong. A fault of an earlier
   * kind causes flags of later kinds, as lost rows move a mean. A metric of whole rows comes last,
   * since a fault in any column can move it.
   */
  public static final List<Metric> MOST_TELLING_FIRST =
      ALL.stream()
          .sorted(
              Comparator.comparing((Metric metric) -> metric.traits.isOfWholeRows())
                  .thenComparing(
                      metric ->
                          List.of(
                                  Kind.SCHEMA,
                                  Kind.MISSING_VALUES,
                                  Kind.DUPLICATES,
                                  Kind.VOLUME,
                                  Kind.FRESHNESS,
                                  Kind.CONTENT)
                              .indexOf(metric.traits.kind()))
                  .thenComparing(metric -> !metric.traits.isPlain()))
          .toList();

  private final String phrase;
  private final String label;

  // Traits are not changed once their metric is declared.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Traits traits;

  Metric(String phrase, Traits traits) {
    this.phrase = phrase;
    this.traits = traits;
    this.label = requireNonNullElse(traits.label(), Wording.label(this));
  }

  /** The metric with a label. Empty for a label of a later release or of the user's own metric. */
  public static Optional<Metric> labelled(String label, boolean isOfTable) {
    return Optional.ofNullable(BY_PLACE_AND_LABEL.getOrDefault(isOfTable, Map.of()).get(label));
  }

  public String label() {
    return label;
  }

  public Traits traits() {
    return traits;
  }

  /** Such as "is NULL in 52% of rows". */
  public String phrase(String value, String detail) {
    return String.format(Locale.ROOT, phrase, value, detail);
  }

  /** The index in {@link #ALL}. It may change between releases, so it must not be stored. */
  @SuppressWarnings("EnumOrdinal")
  public int position() {
    return ordinal();
  }
}
