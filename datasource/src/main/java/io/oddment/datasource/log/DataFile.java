package io.oddment.datasource.log;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A Parquet file of a run.
 *
 * @param flag the value of the flag column in every row of the file
 * @param ranges by column; nothing is known of a column without one
 */
public record DataFile(
    String name, @Nullable Boolean flag, long rows, long bytes, Map<String, Range> ranges)
    implements Serializable {
  private static final Pattern PLAIN_NAME = Pattern.compile("\\w[\\w.-]*");

  public DataFile {
    checkName(name);
    ranges = new TreeMap<>(Map.copyOf(ranges));
    if (rows <= 0 || bytes <= 0) {
      throw new IllegalArgumentException("file " + name + " has no size");
    }
  }

  /** A log must not be able to point outside its table. */
  static void checkName(String name) {
    if (!PLAIN_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(name + " is not a plain file name");
    }
  }
}
