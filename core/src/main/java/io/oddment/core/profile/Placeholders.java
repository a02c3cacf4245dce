package io.oddment.core.profile;

import java.util.List;

/** The texts that stand in for a missing value. */
public final class Placeholders {
  /** In lower case, and without spaces around them. */
  public static final List<String> ALL =
      List.of(
          "",
          "-",
          "--",
          "?",
          "n/a",
          "na",
          "nan",
          "null",
          "none",
          "nil",
          "unknown",
          "undefined",
          "missing",
          "\\n",
          "#n/a",
          "tbd");

  private Placeholders() {}
}
