package io.oddment.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.time.temporal.TemporalAdjusters;
import java.util.Map;
import java.util.Random;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PeriodTest {

  @Test
  void aPeriodStartsWhereJavaTimeTruncates() {
    Random random = new Random(1);
    for (int i = 0; i < 2000; i++) {
      LocalDateTime time = LocalDate.EPOCH.atStartOfDay().plusSeconds(random.nextInt());
      LocalDateTime day = time.truncatedTo(ChronoUnit.DAYS);
      Map.of(
              Period.HOUR, time.truncatedTo(ChronoUnit.HOURS),
              Period.DAY, day,
              Period.WEEK, day.with(TemporalAdjusters.previousOrSame(DayOfWeek.MONDAY)),
              Period.MONTH, day.withDayOfMonth(1))
          .forEach(
              (period, start) -> assertThat(period.start(period.numberOf(time))).isEqualTo(start));
    }
  }

  @Test
  void theDaysOfAClockChangeHave23And25Hours() {
    assertThat(Stream.of("2025-03-30", "2025-06-01", "2025-10-26").map(PeriodTest::hoursInBerlin))
        .containsExactly(23L, 24L, 25L);
    long spring = LocalDate.parse("2025-03-30").toEpochDay();
    assertThat(Period.DAY.lengthOf(spring, ZoneId.of("Europe/Berlin"))).isEqualTo(23 / 24.0);
  }

  private static long hoursInBerlin(String day) {
    long first = Period.HOUR.numberOf(LocalDate.parse(day).atStartOfDay());
    return LongStream.range(first, first + 24)
        .map(hour -> (long) Period.HOUR.lengthOf(hour, ZoneId.of("Europe/Berlin")))
        .sum();
  }

  @Test
  void knowsTheWeekday() {
    LocalDateTime friday = LocalDateTime.parse("2025-01-10T23:00");
    assertThat(Period.DAY.nameOfPlace(Period.DAY.numberOf(friday))).isEqualTo("on Fridays");
  }

  @Test
  void partsOfTheCalendarKeepTheNumbersThatModelsStore() {
    LocalDateTime wednesday = LocalDateTime.parse("2025-03-12T05:59");
    assertThat(Stream.of(CalendarPart.values()).map(part -> part + " " + part.of(wednesday)))
        .containsExactly(
            "HOUR_OF_DAY 5", "DAY_OF_WEEK 2", "HOUR_OF_WEEK 53", "MONTH 3", "DAY_OF_MONTH 12");
  }
}
