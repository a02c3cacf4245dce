package io.oddment.core.monitor;

import io.oddment.core.calendar.MonthPlace;
import io.oddment.core.calendar.Period;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Works out each period's {@link Moment} once, for all the segments and metrics. */
final class Almanac {
  /** How many earlier months a period is compared with. Two normal ones outvote a faulty one. */
  static final int MONTHS_BACK = 3;

  private final MonitorSettings settings;
  private final Period unit;
  private final List<Integer> rhythms;
  private final List<MonthPlace> monthPlaces;
  private final Map<Long, Moment> moments = new HashMap<>();

  Almanac(MonitorSettings settings) {
    this.settings = settings;
    this.unit = settings.period();
    this.rhythms =
        switch (unit) {
          case HOUR -> List.of(1, 24, 168, 2 * 168);
          case DAY -> List.of(1, 7, 14, 28);
          case WEEK -> List.of(1, 2, 4);
          case MONTH -> List.of(1, 3, 12);
        };
    this.monthPlaces =
        switch (unit) {
          case HOUR, DAY -> List.of(MonthPlace.values());
          case WEEK -> List.of(MonthPlace.WEEKDAY_OF_MONTH);
          case MONTH -> List.of();
        };
  }

  Moment at(long period) {
    return moments.computeIfAbsent(period, this::workOut);
  }

  int rhythms() {
    return rhythms.size() + monthPlaces.size();
  }

  /**
   * The number of places in a rhythm. A rhythm is a cycle of fixed length, such as the week, or a
   * way to name a day of the month. Its places are numbered from 0.
   */
  int places(int rhythm) {
    return rhythm < rhythms.size()
        ? rhythms.get(rhythm)
        : MonthPlace.PLACES * (unit == Period.HOUR ? 24 : 1);
  }

  /**
   * Whether a monthly job that ran in some earlier periods must run in this period too. That is so
   * if every {@link MonthPlace} that gives the earlier periods one place gives this one the same.
   */
  boolean surelyFollows(long period, long[] earlier) {
    return IntStream.range(rhythms.size(), rhythms())
        .allMatch(
            way -> {
              int[] places =
                  Arrays.stream(earlier)
                      .mapToInt(other -> at(other).places()[way])
                      .distinct()
                      .toArray();
              return places.length > 1 || places[0] == at(period).places()[way];
            });
  }

  private Moment workOut(long period) {
    // A week counts by its last day, so the first week of a month is the one that holds the 1st.
    LocalDateTime time = unit.start(period).plusDays(unit == Period.WEEK ? 6 : 0);
    LocalDate day = time.toLocalDate();
    int[] places =
        IntStream.concat(
                rhythms.stream().mapToInt(length -> Math.floorMod(period, length)),
                monthPlaces.stream()
                    .mapToInt(way -> way.of(day) + MonthPlace.PLACES * time.getHour()))
            .toArray();
    long[][] monthly =
        monthPlaces.stream().map(way -> monthsBefore(time, way)).toArray(long[][]::new);
    // Fifty weeks before the start of a month lie in the same month of the year before.
    long[] yearly = {
      unit.numberOf(time.minusYears(1)),
      unit.numberOf(time.minusWeeks(unit == Period.MONTH ? 50 : 52))
    };
    return new Moment(
        period, settings.holidayOf(period), settings.lengthOf(period), places, monthly, yearly);
  }

  private long[] monthsBefore(LocalDateTime time, MonthPlace way) {
    return IntStream.rangeClosed(1, MONTHS_BACK)
        .mapToObj(months -> way.monthsBefore(time.toLocalDate(), months))
        .flatMap(Optional::stream)
        .mapToLong(day -> unit.numberOf(day.atTime(time.toLocalTime())))
        .toArray();
  }
}
