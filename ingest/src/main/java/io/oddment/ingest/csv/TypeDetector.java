package io.oddment.ingest.csv;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import io.oddment.ingest.text.DateEvidence;
import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.TimeText;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Suggestions;
import io.oddment.spark.function.Values;
import java.math.BigInteger;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Gives each column the type that all of its sampled values fit. */
final class TypeDetector {
  /** A question that more rows might settle. */
  static final class AmbiguityException extends QueryException {
    private static final long serialVersionUID = 1;

    AmbiguityException(String message) {
      super(message);
    }
  }

  private final Map<String, List<String>> values = new LinkedHashMap<>();
  private final CsvOptions options;
  private final String delimiter;
  private final ZoneId zone;
  private final boolean prefersLocalTimes;

  /** Takes files that have the same columns, in any order. */
  TypeDetector(
      List<CsvFile.Sampled> samples, CsvOptions options, ZoneId zone, boolean prefersLocalTimes) {
    this.options = options;
    this.delimiter = samples.get(0).file().dialect().delimiter();
    this.zone = zone;
    this.prefersLocalTimes = prefersLocalTimes;
    for (String name : samples.get(0).file().layout().names()) {
      Set<String> distinct = new LinkedHashSet<>();
      for (CsvFile.Sampled sample : samples) {
        int position = RowParser.positionOf(name, sample.file());
        sample.rows().forEach(row -> distinct.add(row.field(position)));
      }
      values.put(name, distinct.stream().filter(value -> !options.missing().marks(value)).toList());
    }
  }

  List<CsvColumn> detect() {
    for (String name : options.types().keySet()) {
      if (values.keySet().stream().noneMatch(name::equalsIgnoreCase)) {
        throw new QueryException(
            "types names "
                + Values.show(name)
                + ", but the file has no such column. "
                + Suggestions.forName(name, List.copyOf(values.keySet()), "columns"));
      }
    }
    // A file is written with one decimal mark and one order of dates, so columns settle each other.
    Set<DecimalMark> marks =
        values.values().stream()
            .map(TypeDetector::marksFitting)
            .filter(fitting -> fitting.size() == 1)
            .flatMap(Set::stream)
            .collect(toSet());
    int dates =
        values.values().stream()
            .mapToInt(TypeDetector::dateEvidence)
            .filter(evidence -> !DateEvidence.isContradictory(evidence))
            .reduce(0, (a, b) -> a | b);
    return values.entrySet().stream()
        .map(column -> columnOf(column.getKey(), column.getValue(), marks, dates))
        .toList();
  }

  private CsvColumn columnOf(
      String name, List<String> texts, Set<DecimalMark> marksOfFile, int datesOfFile) {
    CsvColumn.Kind declared = options.types().get(name);
    Set<DecimalMark> fitting = marksFitting(texts);
    boolean numeric =
        declared == null
            ? !texts.isEmpty()
                && !fitting.isEmpty()
                && texts.stream().noneMatch(TypeDetector::isCode)
            : declared == CsvColumn.Kind.DOUBLE || declared == CsvColumn.Kind.BIGINT;
    if (numeric) {
      DecimalMark mark = markOf(name, texts, fitting, marksOfFile);
      boolean whole =
          texts.stream()
              .map(mark::toPlain)
              .allMatch(plain -> plain != null && plain.matches("[+-]?\\d+"));
      return new CsvColumn(
          name,
          requireNonNullElse(declared, whole ? CsvColumn.Kind.BIGINT : CsvColumn.Kind.DOUBLE),
          mark,
          DateOrder.DMY,
          zone);
    }
    List<TimeText> times = texts.stream().map(TimeText::scan).takeWhile(Objects::nonNull).toList();
    boolean dated =
        !texts.isEmpty()
            && times.size() == texts.size()
            && times.stream()
                    .filter(
                        time ->
                            Arrays.stream(DateOrder.values())
                                .anyMatch(order -> time.date(order) != null))
                    .count()
                == times.size();
    if (declared == null
        ? dated
        : declared == CsvColumn.Kind.DATE || declared == CsvColumn.Kind.TIMESTAMP) {
      CsvColumn.Kind kind =
          times.stream().anyMatch(TimeText::hasTime)
              ? CsvColumn.Kind.TIMESTAMP
              : CsvColumn.Kind.DATE;
      boolean local = prefersLocalTimes && times.stream().noneMatch(TimeText::hasOffset);
      return new CsvColumn(
          name,
          requireNonNullElse(declared, kind),
          DecimalMark.POINT,
          orderOf(name, texts, datesOfFile),
          local ? null : zone);
    }
    boolean flags =
        !texts.isEmpty() && texts.stream().allMatch(text -> CsvColumn.parseBoolean(text) != null);
    return new CsvColumn(
        name,
        requireNonNullElse(declared, flags ? CsvColumn.Kind.BOOLEAN : CsvColumn.Kind.STRING),
        DecimalMark.POINT,
        DateOrder.DMY,
        zone);
  }

  private DecimalMark markOf(
      String name, List<String> texts, Set<DecimalMark> fitting, Set<DecimalMark> ofFile) {
    if (options.decimal() != null) {
      return options.decimal();
    }
    if (fitting.size() == 1 || ofFile.size() == 1) {
      return (fitting.size() == 1 ? fitting : ofFile).iterator().next();
    }
    // Semicolons are the separator of countries that write a decimal comma; commas of those that do
    // not.
    Optional<String> open =
        texts.stream()
            .filter(
                text ->
                    text.contains(",")
                        ? !delimiter.equals(",")
                        : text.contains(".") && delimiter.equals(";"))
            .findFirst();
    if (open.isPresent()) {
      throw new AmbiguityException(
          "in the column "
              + Values.show(name)
              + ", "
              + open.get()
              + " could have a decimal or a thousands mark, and no value settles it. Set decimal =>"
              + " ',' or decimal => '.'.");
    }
    return DecimalMark.POINT;
  }

  private DateOrder orderOf(String name, List<String> texts, int ofFile) {
    if (options.dateOrder() != null) {
      return options.dateOrder();
    }
    int own = dateEvidence(texts);
    return DateEvidence.order(own)
        .or(() -> DateEvidence.order(own | ofFile))
        .orElseThrow(
            () -> {
              String example =
                  texts.stream()
                      .filter(text -> dateEvidence(List.of(text)) != 0)
                      .findFirst()
                      .orElseThrow();
              return new AmbiguityException(
                  "the column "
                      + Values.show(name)
                      + " has dates such as "
                      + example
                      + (DateEvidence.isContradictory(own)
                          ? ", and neither day first nor month first fits them all"
                          : ", and none shows whether the day or the month comes first")
                      + ". Set date_order => 'dmy', 'mdy' or 'ymd', or keep the text with types => "
                      + Values.show(name + " STRING")
                      + ".");
            });
  }

  private static Set<DecimalMark> marksFitting(List<String> texts) {
    return Arrays.stream(DecimalMark.values())
        .filter(mark -> texts.stream().noneMatch(text -> Double.isNaN(mark.parse(text))))
        .collect(toSet());
  }

  private static int dateEvidence(List<String> texts) {
    return texts.stream()
        .map(TimeText::scan)
        .takeWhile(Objects::nonNull)
        .mapToInt(DateEvidence::of)
        .reduce(0, (a, b) -> a | b);
  }

  /**
   * Digits that a number would spoil: a leading zero, more than a BIGINT holds, or an IP address.
   */
  private static boolean isCode(String text) {
    return CsvColumn.hasLeadingZero(text)
        || (text.length() > 18
            && text.matches("-?\\d+")
            && new BigInteger(text).bitLength() >= Long.SIZE)
        || (text.length() > 12 && text.matches("([12]?\\d?\\d)(\\.[12]\\d\\d){3}"));
  }
}
