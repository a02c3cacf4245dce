package io.oddment.ingest.text;

import java.time.DayOfWeek;
import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** The JDK's names of months and weekdays, in the languages that exports most often come in. */
final class CalendarWords {
  private static final List<Locale> LANGUAGES =
      Stream.of("en", "de", "fr", "es", "it", "pt", "nl").map(Locale::forLanguageTag).toList();
  private static final Map<String, Integer> MONTHS = names(Month.values(), Month::getDisplayName);
  private static final Map<String, Integer> WEEKDAYS =
      names(DayOfWeek.values(), DayOfWeek::getDisplayName);

  private interface Namer<T> {
    String name(T value, TextStyle style, Locale language);
  }

  private CalendarWords() {}

  /** From 1 for January; 0 if the word names no month. */
  static int month(String word) {
    return MONTHS.getOrDefault(word.toLowerCase(Locale.ROOT), 0);
  }

  static boolean isWeekday(String word) {
    return month(word) == 0 && WEEKDAYS.containsKey(word.toLowerCase(Locale.ROOT));
  }

  private static <T> Map<String, Integer> names(T[] values, Namer<T> namer) {
    Map<String, Integer> names = new HashMap<>();
    for (Locale language : LANGUAGES) {
      for (int i = 0; i < values.length; i++) {
        for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT)) {
          names.putIfAbsent(
              namer.name(values[i], style, language).replace(".", "").toLowerCase(Locale.ROOT),
              i + 1);
        }
      }
    }
    return names;
  }
}
