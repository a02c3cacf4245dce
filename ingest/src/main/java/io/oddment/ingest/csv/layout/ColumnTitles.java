package io.oddment.ingest.csv.layout;

import static java.util.stream.Collectors.toSet;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Gives every column a name of its own. */
final class ColumnTitles {
  private ColumnTitles() {}

  /**
   * A name that is made up, for an empty or a repeated heading, is never one that the file uses.
   */
  static List<String> of(List<String> header, int width) {
    List<String> given = new ArrayList<>();
    for (int i = 0; i < width; i++) {
      String heading =
          i < header.size() ? Normalizer.normalize(header.get(i), Normalizer.Form.NFC) : "";
      given.add(i == 0 ? heading.replaceFirst("^#\\s+", "") : heading);
    }
    Set<String> real = given.stream().map(ColumnTitles::key).collect(toSet());
    Set<String> taken = new HashSet<>();
    List<String> names = new ArrayList<>();
    for (String heading : given) {
      String base = heading.isEmpty() ? "_c" + names.size() : heading;
      String name = base;
      for (int copy = 2;
          (!name.equals(heading) && real.contains(key(name))) || !taken.add(key(name));
          copy++) {
        name = base + "_" + copy;
      }
      names.add(name);
    }
    return List.copyOf(names);
  }

  private static String key(String name) {
    return name.toLowerCase(Locale.ROOT);
  }
}
