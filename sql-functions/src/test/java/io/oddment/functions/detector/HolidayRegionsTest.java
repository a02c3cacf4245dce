package io.oddment.functions.detector;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayCalendar;
import de.focus_shift.jollyday.core.HolidayManager;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import io.oddment.core.calendar.Holidays;
import java.time.LocalDate;
import java.time.Year;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HolidayRegionsTest {

  @ParameterizedTest
  @CsvSource({
    "US, 2024-11-29, the day after Thanksgiving Day",
    "us, 2021-07-04, Independence Day",
    "US, 2021-07-05, Independence Day (observed)",
    "US, 2021-12-31, New Year's Day (observed)",
    "US, 2022-12-28, a working day between Christmas and New Year's Day",
    "US, 1969-12-25, Christmas",
    "US, 2024-03-13,",
    "US-AK, 2023-10-18,",
    "DE, 2025-04-21, Easter Monday",
    "DE, 2025-01-06,",
    "de-By, 2025-01-06, Epiphany"
  })
  void namesTheDaysOff(String region, LocalDate day, String name) {
    assertThat(HolidayRegions.of(region).nameOf(day)).isEqualTo(name);
  }

  @Test
  void mostDaysStayOrdinary() {
    Holidays holidays = HolidayRegions.of("US");
    assertThat(
            IntStream.range(2021, 2050)
                .mapToObj(
                    year ->
                        LocalDate.of(year, 1, 1)
                            .datesUntil(LocalDate.of(year + 1, 1, 1))
                            .filter(day -> holidays.nameOf(day) != null)
                            .count()))
        .allMatch(days -> days > 30 && days <= 45);
  }

  @Test
  void everyCountryHasTheDaysOfJollydaysOwnManager() {
    for (HolidayCalendar country : HolidayCalendar.values()) {
      Holidays ours = HolidayRegions.of(country.getId());
      for (Holiday holiday :
          HolidayManager.getInstance(ManagerParameters.create(country))
              .getHolidays(Year.of(2026))) {
        if (holiday.getType() != HolidayType.OBSERVANCE) {
          assertThat(ours.nameOf(holiday.getDate())).as("%s %s", country, holiday).isNotNull();
        }
      }
    }
  }

  @Test
  void namesAreEnglishInAnyLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      assertThat(HolidayRegions.of("DE-SN").nameOf(LocalDate.of(2025, 4, 18)))
          .isEqualTo("Good Friday");
    } finally {
      Locale.setDefault(usual);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Atlantis, US",
    "Germany, Did you mean 'DE'?",
    "DE-Bavaria, Did you mean 'DE-BY'?",
    "de-xx, DE-BW",
    "DE-, DE-BW",
    "'', US"
  })
  void anUnknownRegionIsRefused(String region, String suggestion) {
    assertThatThrownBy(() -> HolidayRegions.of(region))
        .hasMessageContainingAll("holidays => '" + region + "'", suggestion);
  }
}
