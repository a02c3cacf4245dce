package io.oddment.core.profile;

import static io.oddment.core.profile.Traits.count;
import static io.oddment.core.profile.Traits.level;
import static io.oddment.core.profile.Traits.share;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;

import io.oddment.core.Wording;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * What is measured of a table or a column. Each metric is declared here, and is judged by what it
 * declares. Stored output holds their labels, so a label never changes.
 *
 * <p>A phrase follows the name of the column or the period, and takes the value and the detail.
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
  ZERO_RATE("is 0 in %s of its values", share().matters(0.05).lastsAt(1)),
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
  PADDED_RATE("starts or ends with a space in %s of its values", share().lastsAt(1)),
  NON_ASCII_RATE("has characters beyond ASCII in %s of its values", share()),
  GARBLED_RATE("shows a wrong encoding in %s of its values", share().rule().onlyRises()),
  CASE_SHARE("is %2$s in %1$s of its values", Traits.of(Scale.PARTS).matters(0.1)),
  PATTERN_SHARE(
      "has the pattern '%2$s' in %1$s of its values", Traits.of(Scale.PARTS).matters(0.1)),
  CATEGORY_SHARE("is '%2$s' in %1$s of its values", Traits.of(Scale.PARTS).lastsAt(0));

  public static final List<Metric> ALL = List.of(values());

  /** How the values of a metric are compared. */
  public enum Scale {
    /** The rows of a period, which may have none. */
    ARRIVALS,
    /** A number of things, or a size. It is above zero, and changes by factors. */
    FACTOR,
    /** Any number. It changes by amounts. */
    AMOUNT,
    /** It changes by factors while it stays above zero, and else by amounts. */
    LEVEL,
    /** The share of a sample that has some property. */
    SHARE,
    /** Shares that add up to 1, each with its detail. */
    PARTS,
    /** A hash that is news when it is the same as before. */
    CHANGING_HASH,
    /** A hash that is news when it changes. */
    STEADY_HASH,
    /** 1 for a column that is there, with its type as the detail. */
    SCHEMA;

    /** Whether a change in it can be small or large. */
    public boolean hasSize() {
      return this != CHANGING_HASH && this != STEADY_HASH && this != SCHEMA;
    }

    public boolean isShare() {
      return this == SHARE || this == PARTS;
    }
  }

  /** What a metric rests on. */
  public enum Sample {
    PERIOD,
    ROWS,
    VALUES,
    NONZERO_VALUES,
    DISTINCT_VALUES;

    /** How many there are; at least 1. */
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
    /** A tenth of the period, and the time that its rows could leave free by chance. */
    LULL,
    /** Of the distance that the column's values span in a typical period. */
    THIRD_OF_RANGE,
    /** The distance that they span in one of the widest periods. */
    WIDE_RANGE,
    TEN_WIDE_RANGES
  }

  /** What a flagged metric says is wrong, which is its {@code anomaly_kind}. */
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

  /** Nothing for a metric of a later release, or of the user's own. */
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

  /** Its place in {@link #ALL}, which holds for one release only. */
  @SuppressWarnings("EnumOrdinal")
  public int position() {
    return ordinal();
  }
}
