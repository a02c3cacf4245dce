package io.oddment.functions.explain;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a number or a time into bands of about as many rows, at round values.
 *
 * <p>It keeps the values with the lowest hashes. Such a value is never dropped, so its count is
 * exact, and the sample does not depend on the order of the rows.
 */
final class Bands implements Serializable {
  /** Hours and days of the month are still told apart one by one. */
  static final int MOST_PLAIN_VALUES = 31;

  private static final long serialVersionUID = 1;
  private static final int BANDS = 5;

  /** An edge may miss its quantile by this share of the rows, to be round. */
  private static final double LEEWAY = 0.05;

  /** Quantiles of so many values are good to about 1% of the rows. */
  private static final int SAMPLE = 2000;

  private static final List<UnaryOperator<ZonedDateTime>> TIME_ROUNDINGS =
      List.of(
          time -> time.withDayOfYear(1).truncatedTo(ChronoUnit.DAYS),
          time -> time.withDayOfMonth(1).truncatedTo(ChronoUnit.DAYS),
          time -> time.truncatedTo(ChronoUnit.DAYS),
          time -> time.truncatedTo(ChronoUnit.HOURS),
          time -> time.truncatedTo(ChronoUnit.MINUTES),
          time -> time.truncatedTo(ChronoUnit.SECONDS));

  private final TreeMap<Long, String> valuesByHash = new TreeMap<>();
  private final Map<String, Double> rowsByValue = new HashMap<>();

  void add(@Nullable String value, double rows) {
    if (value == null || value.equals("NaN") || value.endsWith("Infinity")) {
      return;
    }
    long hash = Hashes.mix(Hashes.of(value));
    if (valuesByHash.size() < SAMPLE || hash <= valuesByHash.lastKey()) {
      valuesByHash.put(hash, value);
      rowsByValue.merge(value, rows, Double::sum);
      if (valuesByHash.size() > SAMPLE) {
        rowsByValue.remove(valuesByHash.pollLastEntry().getValue());
      }
    }
  }

  void merge(Bands other) {
    other.rowsByValue.forEach(this::add);
  }

  /** Where each band but the first starts. There are none if the values are few. */
  List<BigDecimal> edges(Kind kind, ZoneId zone) {
    if (rowsByValue.size() <= MOST_PLAIN_VALUES) {
      return List.of();
    }
    TreeMap<BigDecimal, Double> sorted = new TreeMap<>();
    rowsByValue.forEach((value, rows) -> sorted.merge(new BigDecimal(value), rows, Double::sum));
    TreeSet<BigDecimal> edges = new TreeSet<>();
    for (int band = 1; band < BANDS; band++) {
      BigDecimal low = quantile(sorted, (double) band / BANDS - LEEWAY);
      BigDecimal high = quantile(sorted, (double) band / BANDS + LEEWAY);
      // A value that holds many rows ends its band.
      if (high.equals(low)) {
        high = requireNonNullElse(sorted.higherKey(low), low);
      }
      edges.add(roundest(low, high, kind, zone));
    }
    return List.copyOf(edges);
  }

  private static BigDecimal quantile(TreeMap<BigDecimal, Double> sorted, double share) {
    double left = share * sorted.values().stream().mapToDouble(rows -> rows).sum();
    for (Map.Entry<BigDecimal, Double> entry : sorted.entrySet()) {
      left -= entry.getValue();
      if (left <= 0) {
        return entry.getKey();
      }
    }
    return sorted.lastKey();
  }

  /** The roundest value above low and up to high. */
  private static BigDecimal roundest(BigDecimal low, BigDecimal high, Kind kind, ZoneId zone) {
    Stream<BigDecimal> coarsestFirst =
        kind.isTime()
            ? TIME_ROUNDINGS.stream()
                .map(
                    rounding ->
                        BigDecimal.valueOf(
                            kind.numberOf(rounding.apply(kind.timeOf(high.longValue(), zone)))))
            : IntStream.rangeClosed(high.scale() - high.precision(), high.scale())
                .mapToObj(scale -> high.setScale(scale, RoundingMode.FLOOR));
    return coarsestFirst.filter(rounded -> rounded.compareTo(low) > 0).findFirst().orElse(high);
  }
}
