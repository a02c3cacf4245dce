package io.oddment.expectations.check;

import io.oddment.spark.function.QueryException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;

/** The names by which suites ask for a column's type. */
final class TypeNames {
  private static final String WHOLE = "ByteType ShortType IntegerType LongType";
  private static final String FLOATING = "FloatType DoubleType";
  private static final String TIMES = "TimestampType TimestampNTZType";
  private static final String NUMBERS = WHOLE + " " + FLOATING + " DecimalType";
  private static final String ATOMS =
      NUMBERS
          + " "
          + TIMES
          + " DateType TimeType StringType BinaryType BooleanType DayTimeIntervalType"
          + " YearMonthIntervalType VariantType";
  private static final String ALL =
      ATOMS + " ArrayType MapType StructType NullType CalendarIntervalType CharType VarcharType";

  /** PySpark's abstract classes, and the types below each. */
  private static final Map<String, String> FAMILIES =
      Map.of(
          "IntegralType",
          WHOLE,
          "FractionalType",
          FLOATING + " DecimalType",
          "NumericType",
          NUMBERS,
          "DatetimeType",
          TIMES + " DateType TimeType",
          "AtomicType",
          ATOMS,
          "DataType",
          ALL);

  /** The names of pandas and SQL, by kind: the width that a file is read with differs by engine. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "u?int(8|16|32|64|_)?|integer|(tiny|small|big)int|long", WHOLE,
          "float(16|32|64|_)?|double([ _]precision)?|real", FLOATING,
          "(decimal|numeric|number)(\\(.*)?", "DecimalType",
          "str_?|string_?|object_?|o|text|n?(var)?char(\\(.*)?", "StringType",
          "bool_?|boolean", "BooleanType",
          "date", "DateType",
          "datetime(64(\\[.*)?)?|timestamp(_\\w+)?", TIMES);

  private TypeNames() {}

  /** The name of the class in PySpark. */
  static String of(DataType type) {
    return type.getClass().getSimpleName().replace("$", "");
  }

  /** As in Great Expectations, only PySpark's names count if there is one. */
  static boolean include(List<String> names, DataType type) {
    List<String> own =
        names.stream()
            .flatMap(name -> words(FAMILIES.getOrDefault(name, name)))
            .filter(name -> words(ALL).anyMatch(name::equals))
            .toList();
    List<String> types =
        own.isEmpty() ? names.stream().flatMap(TypeNames::translate).toList() : own;
    if (types.isEmpty()) {
      throw new QueryException(
          "None of " + names + " is a known type. Use PySpark's names, such as " + of(type) + ".");
    }
    return types.contains(of(type));
  }

  private static Stream<String> translate(String name) {
    return FOREIGN.entrySet().stream()
        .filter(kind -> name.toLowerCase(Locale.ROOT).matches(kind.getKey()))
        .flatMap(kind -> words(kind.getValue()));
  }

  private static Stream<String> words(String text) {
    return Stream.of(text.split(" "));
  }
}
