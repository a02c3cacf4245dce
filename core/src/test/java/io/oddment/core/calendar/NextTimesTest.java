package io.oddment.core.calendar;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.oddment.core.series.TimeScale;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NextTimesTest {
  private static long micros(String time, ZoneId zone) {
    LocalDateTime local =
        time.contains("T") ? LocalDateTime.parse(time) : LocalDate.parse(time).atStartOfDay();
    return local.atZone(zone).toEpochSecond() * 1_000_000;
  }

  private static String next(long[] times, ZoneId zone, Horizon horizon) {
    return Arrays.stream(
            NextTimes.within(new Timeline(new TimeAxis(TimeScale.WHOLE, zone), times), horizon))
        .mapToObj(
            time ->
                LocalDateTime.ofInstant(Instant.ofEpochSecond(time / 1_000_000), zone)
                    .toString()
                    .replace("T00:00", ""))
        .collect(joining(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "2023-10-01 2023-11-01 2023-12-01, 2024-01-01 2024-02-01 2024-03-01",
    "2023-09-30 2023-10-31 2023-11-30, 2023-12-31 2024-01-31 2024-02-29",
    "2022-12-30 2023-01-30 2023-02-28, 2023-03-30 2023-04-30 2023-05-30",
    "2023-03-31 2023-06-30 2023-09-30, 2023-12-31 2024-03-31 2024-06-30",
    "2024-03-29 2024-04-30 2024-05-31 2024-06-28, 2024-07-31 2024-08-30 2024-09-30",
    "2021-01-01 2022-01-01 2023-01-01, 2024-01-01 2025-01-01 2026-01-01",
    "2024-01-10 2024-02-09 2024-03-10 2024-04-09 2024-05-09 2024-06-08, 2024-07-08 2024-08-07"
        + " 2024-09-06",
    "2024-03-27T09:00 2024-03-28T09:00 2024-03-29T09:00, 2024-03-30T09:00 2024-03-31T09:00"
        + " 2024-04-01T09:00",
    "2024-03-29T09:00 2024-03-30T09:00 2024-03-31T10:00 2024-04-01T10:00, 2024-04-02T10:00"
        + " 2024-04-03T10:00 2024-04-04T10:00",
    "2024-03-30T22:00 2024-03-30T23:00 2024-03-31T00:00, 2024-03-31T01:00 2024-03-31T03:00"
        + " 2024-03-31T04:00",
    "2024-10-26T23:00 2024-10-27T00:00 2024-10-27T01:00, 2024-10-27T02:00 2024-10-27T02:00"
        + " 2024-10-27T03:00",
    "2024-03-30T06:00 2024-03-30T12:00 2024-03-30T18:00, 2024-03-31 2024-03-31T06:00"
        + " 2024-03-31T12:00"
  })
  void timesGoOnAsTheyCameInBerlin(String past, String expected) {
    ZoneId zone = ZoneId.of("Europe/Berlin");
    assertThat(
            next(
                Arrays.stream(past.split(" ")).mapToLong(time -> micros(time, zone)).toArray(),
                zone,
                Horizon.ofSteps(3)))
        .isEqualTo(expected);
  }

  @Test
  void businessDaysSkipTheWeekendAndAnIntervalEndsOnItsLastDay() {
    long[] days =
        LocalDate.of(2024, 1, 1)
            .datesUntil(LocalDate.of(2024, 2, 2))
            .filter(BusinessDays::includes)
            .mapToLong(day -> day.toEpochDay() * WallClock.DAY)
            .toArray();
    assertThat(next(days, ZoneOffset.UTC, Horizon.ofSteps(3)))
        .isEqualTo("2024-02-02 2024-02-05 2024-02-06");
    assertThat(next(days, ZoneOffset.UTC, new Horizon(0, 0, 4 * WallClock.DAY)))
        .isEqualTo("2024-02-02 2024-02-05");
    assertThat(next(days, ZoneOffset.UTC, new Horizon(0, 1, 0))).endsWith("2024-02-29 2024-03-01");
    assertThatThrownBy(() -> next(days, ZoneOffset.UTC, new Horizon(0, 1200, 0)))
        .hasMessageContaining("more than 10000 steps");
  }
}
