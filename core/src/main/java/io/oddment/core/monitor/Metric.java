package io.oddment.core.monitor;

import static java.util.stream.Collectors.toMap;

import io.oddment.core.Wording;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** What is measured of a table or a column. Stored output names them, so a name never changes. */
public enum Metric {
  ROW_COUNT(Scale.COUNT, "has %s rows"),
  DUPLICATE_RATE(Scale.RATE, "has %s of its distinct values more than once"),
  PRESENT(Scale.SCHEMA, ""),
  NULL_RATE(Scale.RATE, "is NULL in %s of rows"),
  MEAN(Scale.LEVEL, "has a mean of %s"),
  MIN(Scale.EXTREME, "has a minimum of %s"),
  MAX(Scale.EXTREME, "has a maximum of %s"),
  P05(Scale.QUANTILE, "has a 5th percentile of %s"),
  MEDIAN(Scale.QUANTILE, "has a median of %s"),
  P95(Scale.QUANTILE, "has a 95th percentile of %s"),
  MAGNITUDE(Scale.SIZE, "has values of about %s in size"),
  ZERO_RATE(Scale.RATE, "is 0 in %s of its values"),
  NEGATIVE_RATE(Scale.RATE, "is negative in %s of its values"),
  NOT_FINITE_RATE(Scale.RATE, "is NaN or infinite in %s of its values"),
  TRUE_RATE(Scale.RATE, "is true in %s of its values"),
  MEDIAN_LAG_HOURS(Scale.LEVEL, "is a median of %s hours after the row's time"),
  MEAN_LENGTH(Scale.LENGTH, "has a mean length of %s"),
  DISTINCT_COUNT(Scale.VARIETY, "has %s distinct values"),
  TOP_SHARE(Scale.RATE, "has one value in about %s of its rows"),
  PLACEHOLDER_RATE(Scale.RATE, "is blank or a placeholder in %s of its values"),
  PADDED_RATE(Scale.RATE, "starts or ends with a space in %s of its values"),
  CASE_SHARE(Scale.SHARE, "is %2$s in %1$s of its values"),
  PATTERN_SHARE(Scale.SHARE, "has the pattern %2$s in %1$s of its values"),
  CATEGORY_SHARE(Scale.SHARE, "is %2$s in %1$s of its values");

  /** Says what change in a metric is too small to matter; see {@link Floors}. */
  enum Scale {
    COUNT,
    SCHEMA,
    RATE,
    /** One of several rates that add up to 1, each with its detail. */
    SHARE,
    LEVEL,
    QUANTILE,
    EXTREME,
    LENGTH,
    SIZE,
    VARIETY;

    boolean isRate() {
      return this == RATE || this == SHARE;
    }

    /** Whether it changes by factors, and so is judged by its logarithm. */
    boolean isLogarithmic() {
      return this == COUNT || this == SIZE || this == VARIETY;
    }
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

  private static final Map<String, Metric> BY_LABEL =
      Arrays.stream(values()).collect(toMap(Wording::label, metric -> metric));

  final Scale scale;

  /** Follows the column's name, and takes the value and the detail. */
  final String phrase;

  Metric(Scale scale, String phrase) {
    this.scale = scale;
    this.phrase = phrase;
  }

  /** Takes the flagged value, since a period without rows is a load that has not come. */
  Kind kindAt(double value) {
    return switch (this) {
      case ROW_COUNT -> value == 0 ? Kind.FRESHNESS : Kind.VOLUME;
      case MEDIAN_LAG_HOURS -> Kind.FRESHNESS;
      case PRESENT -> Kind.SCHEMA;
      case NULL_RATE, PLACEHOLDER_RATE -> Kind.MISSING_VALUES;
      case DUPLICATE_RATE -> Kind.DUPLICATES;
      default -> Kind.CONTENT;
    };
  }

  /** Nothing for a metric of a later release. */
  public static Optional<Metric> named(String label) {
    return Optional.ofNullable(BY_LABEL.get(label));
  }
}
