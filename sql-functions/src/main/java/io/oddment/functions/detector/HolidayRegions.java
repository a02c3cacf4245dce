package io.oddment.functions.detector;

import static java.util.stream.Collectors.joining;

import de.focus_shift.jollyday.core.Holiday;
import de.focus_shift.jollyday.core.HolidayCalendar;
import de.focus_shift.jollyday.core.HolidayType;
import de.focus_shift.jollyday.core.ManagerParameters;
import de.focus_shift.jollyday.core.parser.HolidayParser;
import de.focus_shift.jollyday.core.parser.impl.ChristianHolidayParser;
import de.focus_shift.jollyday.core.parser.impl.EthiopianOrthodoxHolidayParser;
import de.focus_shift.jollyday.core.parser.impl.FixedParser;
import de.focus_shift.jollyday.core.parser.impl.FixedWeekdayBetweenFixedParser;
import de.focus_shift.jollyday.core.parser.impl.FixedWeekdayInMonthParser;
import de.focus_shift.jollyday.core.parser.impl.FixedWeekdayRelativeToFixedParser;
import de.focus_shift.jollyday.core.parser.impl.IslamicHolidayParser;
import de.focus_shift.jollyday.core.parser.impl.RelativeToEasterSundayParser;
import de.focus_shift.jollyday.core.parser.impl.RelativeToFixedParser;
import de.focus_shift.jollyday.core.parser.impl.RelativeToWeekdayInMonthParser;
import de.focus_shift.jollyday.core.spi.Configuration;
import de.focus_shift.jollyday.core.util.ResourceUtil;
import de.focus_shift.jollyday.jackson.JacksonConfigurationService;
import io.oddment.core.calendar.CalendarNames;
import io.oddment.core.calendar.Holidays;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.net.URL;
import java.time.LocalDate;
import java.time.Year;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * The days off of a region, from Jollyday. Its parsers are called directly, because its manager
 * finds them by names in a properties file that shading does not rewrite, and takes settings from
 * any other Jollyday on the class path.
 */
final class HolidayRegions {
  /** Daily records seldom go further back, and the JDK's Islamic calendar starts in 1882. */
  private static final int FIRST_YEAR = 1900;

  private static final int LAST_YEAR = 2100;

  private static final List<HolidayParser> PARSERS =
      List.of(
          new FixedParser(),
          new RelativeToFixedParser(),
          new FixedWeekdayInMonthParser(),
          new FixedWeekdayBetweenFixedParser(),
          new FixedWeekdayRelativeToFixedParser(),
          new RelativeToWeekdayInMonthParser(),
          new RelativeToEasterSundayParser(),
          new ChristianHolidayParser(),
          new IslamicHolidayParser(),
          new EthiopianOrthodoxHolidayParser());

  /** It holds only regions that exist, by their codes. */
  private static final Map<List<String>, Holidays> KNOWN = new ConcurrentHashMap<>();

  private HolidayRegions() {}

  /** Takes a country and any subdivisions, joined by hyphens and in any letter case. */
  static Holidays of(String region) {
    List<String> codes = List.of(region.strip().toUpperCase(Locale.ROOT).split("-", -1));
    return KNOWN.computeIfAbsent(codes, unused -> daysOff(rulesOf(codes, region)));
  }

  /** Of two names for one day, the one that is kept whichever comes first. */
  static String firstName(String one, String other) {
    return one.compareTo(other) <= 0 ? one : other;
  }

  /** The rules of the country, and then of each subdivision. */
  private static List<Configuration> rulesOf(List<String> codes, String given) {
    SortedMap<String, String> countries = countries();
    if (!countries.containsKey(codes.get(0))) {
      throw unknown(given, "", codes.get(0), countries);
    }
    String file = "holidays/Holidays_" + codes.get(0).toLowerCase(Locale.ROOT) + ".xml";
    URL rules = Objects.requireNonNull(Holiday.class.getClassLoader().getResource(file), file);
    List<Configuration> levels = new ArrayList<>();
    levels.add(new JacksonConfigurationService().getConfiguration(ManagerParameters.create(rules)));
    for (int depth = 1; depth < codes.size(); depth++) {
      Map<String, Configuration> parts = new HashMap<>();
      levels
          .get(depth - 1)
          .subConfigurations()
          .forEach(part -> parts.put(part.hierarchy().toUpperCase(Locale.ROOT), part));
      Configuration part = parts.get(codes.get(depth));
      if (part == null) {
        SortedMap<String, String> names = new TreeMap<>();
        parts.forEach((code, each) -> names.put(code, String.valueOf(each.description())));
        throw unknown(given, String.join("-", codes.subList(0, depth)), codes.get(depth), names);
      }
      levels.add(part);
    }
    return levels;
  }

  /** The English name of each code. A few codes are stock exchanges. */
  private static SortedMap<String, String> countries() {
    SortedMap<String, String> names = new TreeMap<>();
    for (HolidayCalendar calendar : HolidayCalendar.values()) {
      String code = calendar.getId().toUpperCase(Locale.ROOT);
      names.put(code, new Locale("", code).getDisplayCountry(Locale.ENGLISH));
    }
    return names;
  }

  /**
   * Codes of two letters all look alike, so only a name is taken as a hint at one.
   *
   * @param parent empty for a country
   */
  private static QueryException unknown(
      String given, String parent, String code, SortedMap<String, String> names) {
    String prefix = parent.isEmpty() ? "" : parent + "-";
    String hint =
        names.entrySet().stream()
            .filter(known -> known.getValue().equalsIgnoreCase(code))
            .findFirst()
            .map(known -> "Did you mean '" + prefix + known.getKey() + "'? ")
            .orElse("");
    String codes = names.keySet().stream().map(known -> prefix + known).collect(joining(", "));
    String choices =
        parent.isEmpty()
            ? "one of " + codes
            : "'" + parent + "'" + (names.isEmpty() ? "" : " or one of " + codes);
    return new QueryException(
        "holidays => "
            + Values.show(given)
            + " is not a known region. "
            + hint
            + "Use "
            + choices
            + ", or give the days as TABLE(...).");
  }

  private static Holidays daysOff(List<Configuration> levels) {
    Map<LocalDate, String> names = new HashMap<>();
    Map<LocalDate, String> observed = new HashMap<>();
    for (Configuration level : levels) {
      for (Holiday holiday : holidaysOf(level)) {
        String name = nameOf(holiday);
        names.merge(holiday.getActualDate(), name, HolidayRegions::firstName);
        holiday
            .getObservedDate()
            .ifPresent(day -> observed.merge(day, name, HolidayRegions::firstName));
      }
    }
    return Holidays.of(names, observed);
  }

  private static List<Holiday> holidaysOf(Configuration level) {
    List<Holiday> holidays = new ArrayList<>();
    for (int year = FIRST_YEAR; year <= LAST_YEAR; year++) {
      for (HolidayParser parser : PARSERS) {
        holidays.addAll(parser.parse(Year.of(year), level.holidays()));
      }
    }
    holidays.removeIf(holiday -> holiday.getType() == HolidayType.OBSERVANCE);
    return holidays;
  }

  /** The root bundle is the English one. Asking for English would fall back on the JVM's locale. */
  private static String nameOf(Holiday holiday) {
    String name = holiday.getDescription(Locale.ROOT);
    return name.equals(ResourceUtil.UNDEFINED) ? unnamed(holiday.getActualDate()) : name;
  }

  /** Days without a name may have nothing in common, so each is compared only with its own date. */
  static String unnamed(LocalDate day) {
    return "the holiday of " + CalendarNames.withoutYear(day);
  }
}
