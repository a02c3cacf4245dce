package io.oddment.core.model;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Direction;
import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.calendar.CalendarPart;
import io.oddment.core.sigma.Band;
import io.oddment.core.sigma.SigmaRule;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The model that {@code sigma_fit} learns for one group: a band of usual values for each part of
 * the season, such as each hour of the day.
 *
 * @param timeZone the zone in which a timestamp's season is read
 * @param bands keyed by {@link CalendarPart#of}; without a season, the one band has the key 0
 */
public record SigmaModel(
    List<String> groupBy,
    SigmaRule rule,
    @Nullable String orderBy,
    @Nullable CalendarPart season,
    String timeZone,
    Map<Integer, Band> bands)
    implements Model, Serializable {
  public SigmaModel {
    groupBy = List.copyOf(groupBy);
    bands = new TreeMap<>(bands);
    ZoneId.of(timeZone);
    requireNonNull(rule, "rule");
    if (bands.containsValue(null) || (season != null && orderBy == null)) {
      throw new IllegalArgumentException("a band or the time column is missing");
    }
  }

  @Override
  public Verdict score(Map<String, ?> record) {
    double value = RecordValues.number(record, rule.column());
    if (orderBy != null && RecordValues.get(record, orderBy) == null) {
      return judgeUntimed();
    }
    LocalDateTime time =
        season == null
            ? null
            : RecordValues.time(record, requireNonNull(orderBy), ZoneId.of(timeZone));
    return judge(value, season == null ? 0 : season.of(requireNonNull(time)));
  }

  /** The verdict on a row whose time is NULL. */
  public Verdict judgeUntimed() {
    return judge(Double.NaN, season == null ? 0 : -1);
  }

  /** Judges a value, NaN if it is missing, by the band of a season. */
  public Verdict judge(double value, int seasonKey) {
    Band band = bands.getOrDefault(seasonKey, Band.EMPTY);
    if (band.count() < rule.minRows()) {
      return withoutBand(rule.column(), value);
    }
    Verdict verdict =
        Double.isFinite(value) ? judgeFinite(value, band) : withoutBand(rule.column(), value);
    return verdict.withBand(
        band.center(),
        rule.direction() == Direction.ABOVE
            ? Double.NaN
            : rule.lowerBound(band.center(), band.low(), band.spread()),
        rule.direction() == Direction.BELOW
            ? Double.NaN
            : rule.upperBound(band.center(), band.high(), band.spread()));
  }

  /** The strength that goes with {@link #judge}; NaN for a value that is not judged. */
  public double strength(double value, int seasonKey) {
    Band band = bands.getOrDefault(seasonKey, Band.EMPTY);
    if (Double.isInfinite(value)) {
      return Scores.MAX;
    }
    return Double.isNaN(value) || band.count() < rule.minRows()
        ? Double.NaN
        : rule.strength(value, band.center(), band.low(), band.high(), band.spread());
  }

  /** The verdict on a value whose group has no model. */
  public static Verdict withoutBand(String column, double value) {
    return Double.isInfinite(value)
        ? Verdict.infinite(column, value)
        : Verdict.unjudged(Double.isNaN(value) ? Status.MISSING : Status.TOO_FEW_ROWS);
  }

  private Verdict judgeFinite(double value, Band band) {
    boolean flagged = rule.flags(value, band.center(), band.low(), band.high(), band.spread());
    return Verdict.judged(
        rule.score(value, band.center(), band.low(), band.high(), band.spread()),
        flagged ? rule.reason(value, band.center(), band.low(), band.high(), band.spread()) : null);
  }
}
