package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The part of an error message that says what would have worked. */
public final class Suggestions {
  private static final int MOST_LISTED = 25;

  private Suggestions() {}

  /** Such as "Did you mean 'level'? The columns are: ts, level." */
  public static String forName(String given, List<String> known, String kind) {
    String listed =
        known.stream().limit(MOST_LISTED).collect(joining(", "))
            + (known.size() > MOST_LISTED ? ", ..." : ".");
    return known.stream()
            .filter(name -> isNear(given, name))
            .min(Comparator.comparingInt(name -> distance(given, name)))
            .or(() -> known.stream().filter(name -> isPartOf(given, name)).findFirst())
            .map(name -> "Did you mean '" + name + "'? ")
            .orElse("")
        + "The "
        + kind
        + " are: "
        + listed;
  }

  private static boolean isNear(String given, String name) {
    int edits = distance(given, name);
    return edits <= Math.max(2, given.length() / 2)
        && edits < Math.max(given.length(), name.length());
  }

  /** People leave off a unit, as in "Temp" for "Temp. (°C)". */
  private static boolean isPartOf(String given, String name) {
    return given.length() > 2
        && name.toLowerCase(Locale.ROOT).contains(given.toLowerCase(Locale.ROOT));
  }

  private static int distance(String a, String b) {
    return LevenshteinDistance.getDefaultInstance()
        .apply(a.toLowerCase(Locale.ROOT), b.toLowerCase(Locale.ROOT));
  }
}
