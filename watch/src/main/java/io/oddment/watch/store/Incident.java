package io.oddment.watch.store;

import com.fasterxml.jackson.annotation.JsonIgnore;
import io.oddment.core.calendar.Period;
import io.oddment.core.incident.Ending;
import io.oddment.core.incident.Place;
import io.oddment.core.profile.Metric;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One fault of a table.
 *
 * @param period the length of its periods
 * @param periods the starts of those that were flagged, in order
 * @param reach none if the table has gone
 * @param reason that of its lead, and what else was flagged
 */
public record Incident(
    long id,
    String table,
    Period period,
    List<LocalDateTime> periods,
    List<Reach> reach,
    Lead lead,
    Ending ending,
    double strength,
    String reason,
    @Nullable Cause cause,
    @Nullable String rowsQuery) {
  /** The metrics that were flagged at one place, and the first and the last period of that. */
  public record Reach(Place place, List<String> metrics, LocalDateTime first, LocalDateTime last) {
    public boolean covers(LocalDateTime time) {
      return !time.isBefore(first) && !time.isAfter(last);
    }
  }

  /** The flag that says best what went wrong. */
  public record Lead(
      LocalDateTime period,
      @Nullable String segment,
      @Nullable String column,
      String metric,
      @Nullable String detail,
      Metric.Kind kind,
      String reason) {}

  /** Where the change came from, in words and as a SQL condition. */
  public record Cause(String text, String filter) {}

  public LocalDateTime first() {
    return periods.get(0);
  }

  public LocalDateTime last() {
    return periods.get(periods.size() - 1);
  }

  @JsonIgnore
  public boolean isOfMissingTable() {
    return reach.isEmpty();
  }

  /** The one segment that it is in; null if it is in several, or if the table has none. */
  public @Nullable String segment() {
    return reach.stream().allMatch(each -> Objects.equals(each.place().segment(), lead.segment()))
        ? lead.segment()
        : null;
  }

  /** The start of one of its periods, for people to read. */
  public String show(LocalDateTime start) {
    return period == Period.HOUR
        ? start.toString().replace('T', ' ')
        : start.toLocalDate().toString();
  }

  /** Such as "2026-03-07 to 2026-03-09". */
  public String when() {
    return show(first()) + (periods.size() == 1 ? "" : " to " + show(last()));
  }

  public @Nullable String causeText() {
    return cause == null ? null : cause.text();
  }

  public Incident withId(long number) {
    return new Incident(
        number, table, period, periods, reach, lead, ending, strength, reason, cause, rowsQuery);
  }

  public Incident resolved() {
    return new Incident(
        id,
        table,
        period,
        periods,
        reach,
        lead,
        Ending.RESOLVED,
        strength,
        reason,
        cause,
        rowsQuery);
  }
}
