package io.oddment.core.calendar;

import static java.time.temporal.ChronoUnit.DAYS;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Names the days around a holiday that are not ordinary either: the day before and the day after, a
 * weekend within two days of it, and the days until another holiday that is near. A name says only
 * where the day lies relative to its holiday, so the same name comes again in other years.
 */
final class HolidaySpells {
  /**
   * Two holidays are near if they are at most this many days apart. If they fall on weekdays, no
   * whole working week then lies between them.
   */
  private static final int NEAR = 7;

  private static final int YEAR = 365;

  private final NavigableMap<LocalDate, String> named;

  private HolidaySpells(Map<LocalDate, String> given) {
    this.named = new TreeMap<>(given);
  }

  /** The given days and those that belong to them. A day keeps the first name that it gets. */
  static SortedMap<LocalDate, String> around(
      Map<LocalDate, String> names, Map<LocalDate, String> observed) {
    NavigableMap<LocalDate, String> holidays = new TreeMap<>(names);
    NavigableMap<LocalDate, String> given = new TreeMap<>(names);
    observed.forEach((day, name) -> given.putIfAbsent(day, name + " (observed)"));
    HolidaySpells spells = new HolidaySpells(given);
    holidays.forEach(spells::addNeighbours);
    holidays.forEach((day, name) -> spells.addDaysUntilNext(day, name, holidays));
    holidays.forEach((day, name) -> spells.addWeekends(day, name, 2));
    holidays.forEach((day, name) -> spells.addWeekends(day, name, 1));
    new TreeMap<>(observed).forEach((day, name) -> spells.addWeekends(day, name, 1));
    return spells.takeMostDays() ? given : spells.named;
  }

  private void addNeighbours(LocalDate holiday, String name) {
    named.putIfAbsent(holiday.minusDays(1), "the day before " + name);
    named.putIfAbsent(holiday.plusDays(1), "the day after " + name);
  }

  private void addDaysUntilNext(
      LocalDate holiday, String name, NavigableMap<LocalDate, String> holidays) {
    Map.Entry<LocalDate, String> next = holidays.higherEntry(holiday);
    if (next == null
        || DAYS.between(holiday, next.getKey()) > NEAR
        || next.getValue().equals(name)) {
      return;
    }
    for (LocalDate day : holiday.datesUntil(next.getKey()).toList()) {
      String kind = isWeekend(day) ? "a weekend day" : "a working day";
      named.putIfAbsent(day, kind + " between " + name + " and " + next.getValue());
    }
  }

  /**
   * Names the weekend days that lie {@code distance} days before or after a holiday, and the rest
   * of those weekends going away from it.
   */
  private void addWeekends(LocalDate holiday, String name, int distance) {
    for (LocalDate day = holiday.minusDays(distance); isWeekend(day); day = day.minusDays(1)) {
      named.putIfAbsent(day, "the " + CalendarNames.of(day.getDayOfWeek()) + " before " + name);
    }
    for (LocalDate day = holiday.plusDays(distance); isWeekend(day); day = day.plusDays(1)) {
      named.putIfAbsent(day, "the " + CalendarNames.of(day.getDayOfWeek()) + " after " + name);
    }
  }

  /**
   * Whether the named days are over half of the days that they span, or of a year if that is
   * longer. This happens with a list such as every Friday, and would leave too few ordinary days to
   * learn from.
   */
  private boolean takeMostDays() {
    return !named.isEmpty()
        && 2L * named.size() > Math.max(YEAR, DAYS.between(named.firstKey(), named.lastKey()));
  }

  private static boolean isWeekend(LocalDate day) {
    return day.getDayOfWeek() == DayOfWeek.SATURDAY || day.getDayOfWeek() == DayOfWeek.SUNDAY;
  }
}
