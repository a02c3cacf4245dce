package io.oddment.ingest.csv.options;

import io.oddment.ingest.csv.column.DeclaredType;
import io.oddment.ingest.csv.fields.Escape;
import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The arguments of {@code read_csv}. What is null is detected. */
public record CsvOptions(
    @Nullable String delimiter,
    @Nullable Boolean header,
    @Nullable Charset encoding,
    @Nullable DecimalMark decimal,
    @Nullable DateOrder dateOrder,
    MissingMarkers missing,
    Map<String, DeclaredType> types,
    boolean multiline,
    @Nullable Integer table,
    int skip,
    boolean unionByName,
    @Nullable Escape escape) {

  public static final Parameter<String> PATH =
      Parameter.text("path", "a file, a folder or a pattern such as 'logs/*.csv'")
          .where("a path", path -> !path.isBlank())
          .required();
  private static final Parameter<String> DELIMITER =
      Parameter.text("delimiter", "the characters that separate the fields of a line")
          .where(
              "one or more characters, with no quote or line end",
              text -> text.matches("[^\"\\r\\n]+"))
          .orComputed("detected");
  private static final Parameter<Boolean> HEADER =
      Parameter.flag("header", "whether a row names the columns").orComputed("detected");
  private static final Parameter<Charset> ENCODING =
      Parameter.of(
              "encoding",
              "the character encoding, such as 'UTF-8' or 'windows-1252'",
              "the name of an encoding, such as 'windows-1252' or 'GBK'",
              CsvOptions::charsetOf)
          .orComputed("detected");
  private static final Parameter<DecimalMark> DECIMAL =
      Parameter.of(
              "decimal",
              "the decimal mark of numbers, '.' or ','",
              "'.' or ','",
              value ->
                  Optional.ofNullable(
                      Map.<Object, DecimalMark>of(".", DecimalMark.POINT, ",", DecimalMark.COMMA)
                          .get(value)))
          .orComputed("detected");
  private static final Parameter<Map<String, DeclaredType>> TYPES =
      Parameter.of(
              "types",
              "the types of some columns, as in 'level DOUBLE, code STRING'",
              "column names, each followed by STRING, BIGINT, DOUBLE, DECIMAL(p, s), BOOLEAN, DATE"
                  + " or TIMESTAMP, such as 'level DOUBLE, code STRING'",
              value -> DeclaredType.parse(value.toString()))
          .orComputed("detected");
  private static final Parameter<Boolean> MULTILINE =
      Parameter.flag(
              "multiline",
              "whether quoted text may hold line breaks even though the lines that were sampled"
                  + " have none")
          .orElse(false);

  private static final Parameter<Integer> TABLE =
      Parameter.integer(
              "table",
              "which table to read from a file that holds several, counted from 1",
              1,
              Integer.MAX_VALUE)
          .orComputed("the one that holds most of the rows");
  private static final Parameter<Integer> SKIP =
      Parameter.integer(
              "skip", "the number of lines to skip at the start of each file", 0, Integer.MAX_VALUE)
          .orElse(0);

  private static final Parameter<Boolean> UNION_BY_NAME =
      Parameter.flag(
              "union_by_name",
              "whether files may differ in their columns; one that a file lacks is NULL in its"
                  + " rows")
          .orElse(false);

  private static final Parameter<Escape> ESCAPE =
      Parameter.choice("escape", "how a quote is written inside quoted text", Escape.class)
          .orComputed("detected");

  public static final List<Parameter<?>> PARAMETERS =
      List.of(
          PATH,
          DELIMITER,
          HEADER,
          ENCODING,
          DECIMAL,
          DateOrder.PARAMETER,
          MissingMarkers.PARAMETER,
          TYPES,
          MULTILINE,
          TABLE,
          SKIP,
          UNION_BY_NAME,
          ESCAPE);

  public static CsvOptions of(Call call) {
    return new CsvOptions(
        call.find(DELIMITER).map(text -> text.replace("\\t", "\t")).orElse(null),
        call.find(HEADER).orElse(null),
        call.find(ENCODING).orElse(null),
        call.find(DECIMAL).orElse(null),
        call.find(DateOrder.PARAMETER).orElse(null),
        call.get(MissingMarkers.PARAMETER, MissingMarkers.USUAL),
        call.get(TYPES, Map.of()),
        call.get(MULTILINE),
        call.find(TABLE).orElse(null),
        call.get(SKIP),
        call.get(UNION_BY_NAME),
        call.find(ESCAPE).orElse(null));
  }

  private static Optional<Charset> charsetOf(Object value) {
    try {
      return Values.as(String.class, value).map(Charset::forName);
    } catch (IllegalArgumentException unknown) {
      return Optional.empty();
    }
  }
}
