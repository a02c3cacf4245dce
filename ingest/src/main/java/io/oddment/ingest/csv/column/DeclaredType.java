package io.oddment.ingest.csv.column;

import static java.util.Objects.requireNonNullElse;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.jspecify.annotations.Nullable;

/**
 * A type from the argument {@code types}.
 *
 * @param decimal the digits of a DECIMAL, if they were given
 */
public record DeclaredType(CsvColumn.Kind kind, @Nullable DecimalType decimal) {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?i)\\G\\s*(?:`([^`]+)`|([^,`]+?))\\s+(STRING|BIGINT|DOUBLE|BOOLEAN|DATE|TIMESTAMP|DECIMAL)"
              + "(?:(?<=DECIMAL)\\s*\\(\\s*(\\d\\d?)\\s*(?:,\\s*(\\d\\d?)\\s*)?\\))?\\s*(?:,(?=.)|$)");

  /** The types by column name, in any case; nothing if the text is not a list of them. */
  public static Optional<Map<String, DeclaredType>> parse(String text) {
    Map<String, DeclaredType> types = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    Matcher parts = DECLARATION.matcher(text);
    int end = 0;
    while (parts.find()) {
      DecimalType decimal = null;
      if (parts.group(4) != null) {
        int precision = Integer.parseInt(parts.group(4));
        int scale = Integer.parseInt(requireNonNullElse(parts.group(5), "0"));
        if (precision < 1 || precision > DecimalType.MAX_PRECISION() || scale > precision) {
          return Optional.empty();
        }
        decimal = DataTypes.createDecimalType(precision, scale);
      }
      types.put(
          requireNonNullElse(parts.group(1), parts.group(2)),
          new DeclaredType(
              CsvColumn.Kind.valueOf(parts.group(3).toUpperCase(Locale.ROOT)), decimal));
      end = parts.end();
    }
    return end > 0 && end == text.length() ? Optional.of(types) : Optional.empty();
  }
}
