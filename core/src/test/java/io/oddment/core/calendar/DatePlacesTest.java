package io.oddment.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The parts of a date, and its place in its month. */
class DatePlacesTest {
  @ParameterizedTest
  @CsvSource({
    "DAY_OF_MONTH, 2024-03-15, 2024-02-15", "DAY_OF_MONTH, 2024-03-31,",
        "DAYS_LEFT, 2024-03-31, 2024-02-29",
    "BUSINESS_DAY, 2024-07-01, 2024-06-03", "BUSINESS_DAY, 2024-06-01,",
        "BUSINESS_DAYS_LEFT, 2024-04-30, 2024-03-29",
    "WEEKDAY_OF_MONTH, 2024-10-08, 2024-09-10", "WEEKDAY_OF_MONTH, 2024-10-29,"
  })
  void theMonthBeforeHasADayAtTheSamePlaceOrNone(MonthPlace way, LocalDate date, LocalDate before) {
    assertThat(way.monthsBefore(date, 1)).isEqualTo(Optional.ofNullable(before));
  }

  @ParameterizedTest
  @EnumSource
  void noTwoBusinessDaysOfAMonthShareAPlace(MonthPlace way) {
    assertThat(
            LocalDate.of(2024, 1, 1)
                .datesUntil(LocalDate.of(2026, 1, 1))
                .filter(date -> date.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
                .map(date -> YearMonth.from(date) + " " + way.of(date)))
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @CsvSource({
    "MONTH, 3, true",
    "MONTH, 03, true",
    "MONTH, Mar, true",
    "MONTH, MARCH, true",
    "MONTH, 2025-03, true",
    "MONTH, 202503, true",
    "MONTH, 4, false",
    "MONTH, 2025-04, false",
    "MONTH, market, false",
    "YEAR, FY2025, true",
    "YEAR, 2024, false",
    "QUARTER, Q1, true",
    "QUARTER, Q2, false",
    "WEEK, 2025-W11, true",
    "WEEK, 13, false",
    "DAY, 20250312, true",
    "DAY, 13, true",
    "DAY, 14, false"
  })
  void aValueNamesAPartOfTheTwelfthOfMarch(DatePart part, String value, boolean isNamed) {
    assertThat(part.isNamedBy(value, Period.DAY, LocalDate.of(2025, 3, 12).toEpochDay()))
        .isEqualTo(isNamed);
  }

  @Test
  void aPartThatIsShorterThanThePeriodIsNoLabelOfIt() {
    long march = Period.MONTH.numberOf(LocalDate.of(2025, 3, 1).atStartOfDay());
    assertThat(DatePart.MONTH.isNamedBy("3", Period.MONTH, march)).isTrue();
    assertThat(DatePart.DAY.isNamedBy("3", Period.MONTH, march)).isFalse();
  }
}
