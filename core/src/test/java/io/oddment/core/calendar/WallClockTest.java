package io.oddment.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.series.TimeScale;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WallClockTest {

  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  private static long micros(ZonedDateTime time) {
    return time.toEpochSecond() * 1_000_000;
  }

  /** Lord Howe changes by half an hour, and Apia skipped a day. */
  @ParameterizedTest
  @ValueSource(strings = {"UTC", "Europe/Berlin", "Australia/Lord_Howe", "Pacific/Apia"})
  void agreesWithJavaTimeInAnyOrder(String name) {
    ZoneId zone = ZoneId.of(name);
    WallClock clock = new WallClock(zone);
    Random random = new Random(1);
    long second = 0;
    for (int i = 0; i < 20_000; i++) {
      second = i % 500 == 0 ? random.nextInt() / 900 * 900L : second + 900L * random.nextInt(100);
      ZonedDateTime time = Instant.ofEpochSecond(second).atZone(zone);
      assertThat(clock.date(micros(time)).atTime(clock.timeOfDay(micros(time))))
          .isEqualTo(time.toLocalDateTime());
    }
  }

  @Test
  void knowsTheMomentOfAChange() {
    long change = micros(ZonedDateTime.parse("2025-03-30T01:00Z"));
    WallClock clock = new WallClock(BERLIN);
    assertThat(clock.changesBetween(change - WallClock.WEEK, change - 1)).isFalse();
    assertThat(clock.changesBetween(change - WallClock.WEEK, change)).isTrue();
    assertThat(clock.timesShown(LocalDateTime.parse("2025-03-30T02:30"))).isZero();
    assertThat(clock.timesShown(LocalDateTime.parse("2025-10-26T02:30"))).isEqualTo(2);
  }

  /** São Paulo skipped midnight itself. */
  @ParameterizedTest
  @ValueSource(strings = {"Europe/Berlin", "America/Sao_Paulo"})
  void midnightsAreWholeDaysApartOnTheDailyClock(String name) {
    ZoneId zone = ZoneId.of(name);
    DailyClock clock = new DailyClock(new TimeAxis(TimeScale.WHOLE, zone));
    LocalDate first = LocalDate.of(2018, 1, 1);
    for (int day = 0; day < 365; day++) {
      assertThat(clock.advanceTo(micros(first.plusDays(day).atStartOfDay(zone))))
          .isEqualTo(micros(first.atStartOfDay(zone)) + day * WallClock.DAY);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 24})
  void steadyStepsKeepTheirTrueLengthOnTheDailyClock(int hours) {
    DailyClock clock = new DailyClock(new TimeAxis(TimeScale.WHOLE, BERLIN));
    for (long hour = 480_000; hour < 490_000; hour += hours) {
      assertThat(clock.advanceTo(hour * WallClock.HOUR)).isEqualTo(hour * WallClock.HOUR);
    }
  }
}
