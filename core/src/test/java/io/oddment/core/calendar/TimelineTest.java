package io.oddment.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.series.TimeScale;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TimelineTest {

  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");
  private static final ZonedDateTime MONDAY = at("2025-01-06T00:00");

  private static ZonedDateTime at(String time) {
    return LocalDateTime.parse(time).atZone(BERLIN);
  }

  private static long micros(ZonedDateTime time) {
    return time.toEpochSecond() * 1_000_000;
  }

  private static Timeline timeline(int count, IntFunction<ZonedDateTime> time) {
    return new Timeline(
        new TimeAxis(TimeScale.WHOLE, BERLIN),
        IntStream.range(0, count).mapToObj(time).mapToLong(TimelineTest::micros).toArray());
  }

  private static LongStream steps(Timeline timeline) {
    return IntStream.range(0, timeline.size()).mapToLong(timeline::stepsTo);
  }

  private static int placeOf(Cycle cycle, ZonedDateTime time) {
    return Math.floorMod(cycle.positionAt(micros(time)), cycle.length());
  }

  @Test
  void aGapCountsItsSteps() {
    Timeline timeline = new Timeline(TimeAxis.COUNTED, new long[] {10, 20, 30, 70, 80});
    assertThat(timeline.step()).isEqualTo(10);
    assertThat(steps(timeline)).containsExactly(1L, 1L, 1L, 4L, 1L);
    assertThat(Cycles.ofCalendar(timeline)).isEmpty();
  }

  @Test
  void theEndsOfMonthsAreOneStepApart() {
    Timeline timeline = timeline(30, at("2024-01-31T00:00")::plusMonths);
    assertThat(steps(timeline)).containsOnly(1L);
    assertThat(timeline.slotsIn(Cycles.YEAR)).isEqualTo(12);
  }

  @Test
  void summerTimeIsNoGapAndMovesOnlyTheSteadyCycle() {
    Timeline timeline = timeline(24 * 330, MONDAY::plusHours);
    assertThat(steps(timeline)).containsOnly(1L);
    List<Cycle> days = Cycles.ofPeriod(timeline, 24);
    assertThat(days.stream().map(day -> placeOf(day, at("2025-02-01T12:00"))))
        .containsExactly(12, 12);
    assertThat(days.stream().map(day -> placeOf(day, at("2025-07-01T12:00"))))
        .containsExactly(12, 11);
  }

  @Test
  void nightsAndWeekendsOfAnOfficeAreNoGaps() {
    Timeline office =
        timeline(160, i -> MONDAY.plusWeeks(i / 40).plusDays(i % 40 / 8).plusHours(9 + i % 8));
    assertThat(steps(office)).containsOnly(1L);
    assertThat(office.slotsIn(WallClock.WEEK)).isEqualTo(40);
    assertThat(office.slotsIn(WallClock.DAY)).isEqualTo(8);
  }

  @Test
  void openingHoursNeedMoreThanTwoWeeksThatAreWellFilled() {
    long[] weekdays = LongStream.range(0, 21).filter(day -> day % 7 < 5).toArray();
    OpeningHours hours = Objects.requireNonNull(OpeningHours.of(weekdays, 7));
    assertThat(LongStream.of(-3, 4, 7, 18).map(hours::count)).containsExactly(-1L, 4L, 5L, 14L);
    assertThat(OpeningHours.of(new long[] {0, 1, 2, 3, 4, 7, 8, 9, 10, 11}, 7)).isNull();
    assertThat(OpeningHours.of(new long[] {0, 8, 16, 24, 28}, 7)).isNull();
  }

  @Test
  void datedCyclesFollowUnequalMonthsAndLeapYears() {
    Timeline days = timeline(60, MONDAY::plusDays);
    Cycle toEnd = new Cycle.Dated(days, Cycle.Dated.Kind.DAYS_TO_END_OF_MONTH);
    Cycle year = new Cycle.Dated(days, Cycle.Dated.Kind.DAY_OF_YEAR);
    assertThat(placeOf(toEnd, at("2025-02-28T00:00"))).isEqualTo(30);
    assertThat(placeOf(toEnd, at("2025-03-31T00:00"))).isEqualTo(30);
    assertThat(placeOf(year, at("2024-03-01T00:00"))).isEqualTo(60);
    assertThat(placeOf(year, at("2025-03-01T00:00"))).isEqualTo(60);
    assertThat(toEnd.nameAt(micros(at("2025-02-28T00:00"))))
        .isEqualTo("readings on the last day of the month");
  }

  @Test
  void businessDaysAreCountedFromEitherEndOfTheMonth() {
    Timeline days = timeline(500, MONDAY::plusDays);
    Cycle fromStart = new Cycle.Dated(days, Cycle.Dated.Kind.BUSINESS_DAY_OF_MONTH);
    Cycle toEnd = new Cycle.Dated(days, Cycle.Dated.Kind.BUSINESS_DAYS_TO_END_OF_MONTH);
    // March 2025 begins on a Saturday and has 21 business days. May ends on a Saturday.
    assertThat(placeOf(fromStart, at("2025-03-03T00:00"))).isZero();
    assertThat(placeOf(fromStart, at("2025-03-31T00:00"))).isEqualTo(20);
    assertThat(placeOf(toEnd, at("2025-03-03T00:00"))).isEqualTo(20);
    assertThat(placeOf(toEnd, at("2025-05-30T00:00"))).isZero();
    assertThat(placeOf(toEnd, at("2025-05-31T00:00"))).isEqualTo(23);
    assertThat(toEnd.nameAt(micros(at("2025-05-28T00:00"))))
        .isEqualTo("readings 2 business days before the last business day of the month");
    assertThat(new Cycle.Even(days, 14, false).nameAt(micros(at("2025-05-30T00:00"))))
        .isEqualTo("alternate Fridays");
  }

  @Test
  void placesAreNamedOnTheLocalClock() {
    Timeline hours = timeline(500, MONDAY::plusHours);
    long time = micros(at("2025-01-08T00:00"));
    assertThat(new Cycle.Even(hours, 168, false).nameAt(time)).isEqualTo("Wednesdays at 00:00");
    assertThat(new Cycle.Even(hours, 24, false).nameAt(time)).isEqualTo("readings at 00:00");
  }
}
