package io.oddment.core.calendar;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The days that are not ordinary, by name: holidays, and the days that {@link HolidaySpells} gives
 * to them. It holds only arrays, which every serializer can rebuild.
 */
public final class Holidays implements Serializable {
  public static final Holidays NONE = of(Map.of());

  private static final long serialVersionUID = 1;

  /** The named days, as days since 1970, in ascending order. */
  private final long[] days;

  private final String[] names;

  /** The holidays and the days off in their place, without the days that only lie near one. */
  private final long[] daysOff;

  private Holidays(SortedMap<LocalDate, String> named, Stream<LocalDate> off) {
    this.daysOff = off.mapToLong(LocalDate::toEpochDay).sorted().toArray();
    // Equal names share one String, which a serializer then writes only once.
    Map<String, String> shared = new HashMap<>();
    this.days = named.keySet().stream().mapToLong(LocalDate::toEpochDay).toArray();
    this.names =
        named.values().stream()
            .map(name -> shared.computeIfAbsent(name, first -> first))
            .toArray(String[]::new);
  }

  public static Holidays of(Map<LocalDate, String> names) {
    return of(names, Map.of());
  }

  /** Also takes the days that are off in place of a holiday, each with the name of its holiday. */
  public static Holidays of(Map<LocalDate, String> names, Map<LocalDate, String> observed) {
    return new Holidays(
        HolidaySpells.around(names, observed),
        Stream.concat(names.keySet().stream(), observed.keySet().stream()));
  }

  public boolean isEmpty() {
    return days.length == 0;
  }

  /** Null on an ordinary day. Days with one name are compared with each other. */
  public @Nullable String nameOf(LocalDate day) {
    int position = Arrays.binarySearch(days, day.toEpochDay());
    return position < 0 ? null : names[position];
  }

  public boolean isOff(LocalDate day) {
    return Arrays.binarySearch(daysOff, day.toEpochDay()) >= 0;
  }

  /**
   * A name for a week, such as "the week of Christmas Day", from the middle one of its named days
   * from Monday to Friday. Null if none of those days has a name.
   */
  public @Nullable String nameOfWeek(LocalDate monday) {
    List<String> named =
        monday.datesUntil(monday.plusDays(5)).map(this::nameOf).filter(Objects::nonNull).toList();
    return named.isEmpty() ? null : "the week of " + named.get(named.size() / 2);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Holidays that
        && Arrays.equals(days, that.days)
        && Arrays.equals(daysOff, that.daysOff)
        && Arrays.equals(names, that.names);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(days) + Arrays.hashCode(names);
  }
}
