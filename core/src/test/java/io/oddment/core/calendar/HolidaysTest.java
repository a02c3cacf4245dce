package io.oddment.core.calendar;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HolidaysTest {

  private static LocalDate day(String text) {
    return LocalDate.parse(text);
  }

  /** Each named day from 2021 to 2025, without its year. */
  private static List<String> named(Holidays holidays) {
    return day("2021-01-01")
        .datesUntil(day("2026-01-01"))
        .filter(day -> holidays.nameOf(day) != null)
        .map(day -> day.toString().substring(5) + " " + holidays.nameOf(day))
        .toList();
  }

  @Test
  void aThursdayTakesItsBridgeAndTheWeekend() {
    assertThat(named(Holidays.of(Map.of(day("2024-11-28"), "Thanksgiving"))))
        .containsExactly(
            "11-27 the day before Thanksgiving",
            "11-28 Thanksgiving",
            "11-29 the day after Thanksgiving",
            "11-30 the Saturday after Thanksgiving",
            "12-01 the Sunday after Thanksgiving");
  }

  @Test
  void aMondayTakesTheWeekendThatItLengthens() {
    assertThat(named(Holidays.of(Map.of(day("2024-09-02"), "X"))))
        .containsExactly(
            "08-31 the Saturday before X",
            "09-01 the day before X",
            "09-02 X",
            "09-03 the day after X");
  }

  @Test
  void holidaysAWeekApartTakeTheDaysBetween() {
    assertThat(named(Holidays.of(Map.of(day("2024-12-25"), "A", day("2025-01-01"), "B"))))
        .containsExactly(
            "12-24 the day before A",
            "12-25 A",
            "12-26 the day after A",
            "12-27 a working day between A and B",
            "12-28 a weekend day between A and B",
            "12-29 a weekend day between A and B",
            "12-30 a working day between A and B",
            "12-31 the day before B",
            "01-01 B",
            "01-02 the day after B");
  }

  @Test
  void anObservedDayHasANameOfItsOwn() {
    assertThat(named(Holidays.of(Map.of(day("2021-07-04"), "X"), Map.of(day("2021-07-05"), "X"))))
        .containsExactly("07-03 the day before X", "07-04 X", "07-05 X (observed)");
  }

  @Test
  void aListOfEveryFridayLeavesTheOtherDaysOrdinary() {
    Map<LocalDate, String> fridays =
        day("2024-01-05")
            .datesUntil(day("2025-01-01"), java.time.Period.ofWeeks(1))
            .collect(toMap(day -> day, day -> "Payday"));
    assertThat(named(Holidays.of(fridays))).hasSize(52).allMatch(day -> day.endsWith(" Payday"));
  }

  @Test
  void calendarsAreEqualByTheirDaysAndNames() {
    Holidays one = Holidays.of(Map.of(day("2024-05-01"), "A"));
    Holidays same = Holidays.of(Map.of(day("2024-05-01"), "A"));
    assertThat(one).isEqualTo(same).hasSameHashCodeAs(same);
    assertThat(one).isNotEqualTo(Holidays.of(Map.of(day("2024-05-01"), "B")));
    assertThat(one.isEmpty()).isFalse();
    assertThat(Holidays.NONE.isEmpty()).isTrue();
  }
}
