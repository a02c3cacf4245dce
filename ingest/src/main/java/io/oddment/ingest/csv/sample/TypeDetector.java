package io.oddment.ingest.csv.sample;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;
import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DateType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;
import static org.apache.spark.sql.types.DataTypes.TimestampType;

import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.column.DeclaredType;
import io.oddment.ingest.csv.column.Spelling;
import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.ingest.text.Amount;
import io.oddment.ingest.text.DateEvidence;
import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.EpochTime;
import io.oddment.ingest.text.Footnotes;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.ShortTimes;
import io.oddment.ingest.text.TimeText;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Suggestions;
import io.oddment.spark.function.Values;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.DoubleType;
import org.apache.spark.sql.types.LongType;
import org.apache.spark.sql.types.TimestampNTZType;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/** Gives each column the type that all of its sampled values fit. */
public final class TypeDetector {
  /** A question that more rows might settle. */
  public static final class AmbiguityException extends QueryException {
    private static final long serialVersionUID = 1;

    AmbiguityException(String message) {
      super(message);
    }
  }

  /** The codes of countries, those that are used like them, and those of continents. */
  private static final Set<String> REGIONS =
      Stream.concat(
              Arrays.stream(Locale.getISOCountries()),
              Stream.of("UK", "EU", "EL", "XK", "AN", "OC"))
          .collect(toSet());

  /** Half of the codes of American states are countries' too, and NA among those is missing. */
  private static final double SHARE_OF_REGIONS = 0.8;

  private final Map<String, List<String>> values = new LinkedHashMap<>();
  private final Map<String, String> units = new HashMap<>();
  private final CsvOptions options;
  private final String delimiter;
  private final ZoneId zone;
  private final boolean prefersLocalTimes;

  /** Takes the delimiter as a hint of the decimal mark. */
  public TypeDetector(
      List<SampledColumn> columns,
      String delimiter,
      CsvOptions options,
      ZoneId zone,
      boolean prefersLocalTimes) {
    this.options = options;
    this.delimiter = delimiter;
    this.zone = zone;
    this.prefersLocalTimes = prefersLocalTimes;
    for (SampledColumn column : columns) {
      DeclaredType declared = options.types().get(column.name());
      boolean declaredNumber = declared != null && declared.kind().cell() == Cell.NUMBER;
      units.put(column.name(), column.unit());
      values.put(
          column.name(),
          column.texts().stream()
              .map(text -> declaredNumber ? Footnotes.without(text) : text)
              .filter(text -> !options.missing().marks(text))
              .toList());
    }
  }

  public List<CsvColumn> detect() {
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
    Map<String, DateEvidence> dates = new HashMap<>();
    values.forEach((name, texts) -> dates.put(name, dateEvidence(texts)));
    Set<DateOrder> orders =
        dates.values().stream()
            .flatMap(evidence -> evidence.shownOrder().stream())
            .collect(toSet());
    List<CsvColumn> columns = new ArrayList<>();
    values.forEach(
        (name, texts) -> {
          DeclaredType declared = options.types().get(name);
          CsvColumn.Kind kind = declared == null ? kindOf(texts) : declared.kind();
          columns.add(
              switch (kind.cell()) {
                case NUMBER -> numberColumn(name, texts, declared, marks);
                case TIME ->
                    timeColumn(
                        name,
                        texts,
                        kind,
                        orderOf(name, texts, requireNonNull(dates.get(name)), orders));
                case FLAG -> column(name, kind, BooleanType, new Spelling.Words(false));
                default ->
                    column(
                        name,
                        kind,
                        StringType,
                        new Spelling.Words(keepsNa(texts, declared != null)));
              });
        });
    return List.copyOf(columns);
  }

  private CsvColumn column(String name, CsvColumn.Kind kind, DataType type, Spelling spelling) {
    String unit = units.getOrDefault(name, "");
    return new CsvColumn(
        name,
        kind,
        type,
        spelling,
        unit.isEmpty() && spelling instanceof Spelling.Numbers numbers ? numbers.sign() : unit);
  }

  /** DOUBLE stands for any number, since the decimal mark decides whether they are whole. */
  private static CsvColumn.Kind kindOf(List<String> texts) {
    if (texts.isEmpty()) {
      return CsvColumn.Kind.STRING;
    }
    if (!marksFitting(texts).isEmpty() && texts.stream().noneMatch(TypeDetector::isCode)) {
      return CsvColumn.Kind.DOUBLE;
    }
    List<TimeText> times =
        texts.stream()
            .map(TimeText::scan)
            .takeWhile(time -> time != null && time.isValid())
            .toList();
    if (times.size() == texts.size()) {
      return times.stream().anyMatch(TimeText::hasTime)
          ? CsvColumn.Kind.TIMESTAMP
          : CsvColumn.Kind.DATE;
    }
    return texts.stream().allMatch(text -> Cell.parseBoolean(text) != null)
        ? CsvColumn.Kind.BOOLEAN
        : CsvColumn.Kind.STRING;
  }

  private CsvColumn numberColumn(
      String name,
      List<String> texts,
      @Nullable DeclaredType declared,
      Set<DecimalMark> marksOfFile) {
    // Text in a column that was declared is reported with its line, and has no say in the mark.
    List<String> numbers =
        declared == null
            ? texts
            : texts.stream()
                .filter(text -> Cell.of(text, options.missing()) == Cell.NUMBER)
                .toList();
    Spelling.Numbers spelling =
        new Spelling.Numbers(
            markOf(name, numbers, marksFitting(numbers), marksOfFile),
            signOf(texts),
            declared != null);
    Stream<@Nullable String> plain = texts.stream().map(spelling::toPlain);
    CsvColumn.Kind kind;
    if (declared == null) {
      kind =
          plain.allMatch(text -> text != null && text.matches("[+-]?\\d+"))
              ? CsvColumn.Kind.BIGINT
              : CsvColumn.Kind.DOUBLE;
    } else {
      kind = declared.kind();
    }
    if (declared == null || kind != CsvColumn.Kind.DECIMAL) {
      return column(name, kind, kind == CsvColumn.Kind.BIGINT ? LongType : DoubleType, spelling);
    }
    // Spark's bare DECIMAL has no fraction, which is never what a file's reader wants.
    int scale =
        plain
            .flatMap(text -> Optional.ofNullable(text).flatMap(Values::decimal).stream())
            .mapToInt(BigDecimal::scale)
            .reduce(0, Math::max);
    int most = DecimalType.MAX_PRECISION();
    return column(
        name,
        kind,
        requireNonNullElse(
            declared.decimal(), DataTypes.createDecimalType(most, Math.min(most, scale))),
        spelling);
  }

  private CsvColumn timeColumn(
      String name, List<String> texts, CsvColumn.Kind kind, DateOrder order) {
    List<TimeText> times =
        texts.stream().map(TimeText::scanKnown).filter(Objects::nonNull).toList();
    boolean sinceEpoch =
        kind == CsvColumn.Kind.TIMESTAMP
            && texts.stream()
                .anyMatch(
                    text -> ShortTimes.compact(text) == null && EpochTime.micros(text).isPresent());
    boolean local =
        prefersLocalTimes && !sinceEpoch && times.stream().noneMatch(TimeText::hasOffset);
    Spelling spelling =
        new Spelling.Times(order, local ? null : zone, sinceEpoch, exampleOf(texts));
    if (kind == CsvColumn.Kind.DATE) {
      return column(name, kind, DateType, spelling);
    }
    return column(name, kind, local ? TimestampNTZType : TimestampType, spelling);
  }

  /** NA is Namibia among country codes, and North America among continents. */
  private boolean keepsNa(List<String> texts, boolean declared) {
    if (!options.missing().equals(MissingMarkers.USUAL)) {
      return false;
    }
    return declared
        || (!texts.isEmpty()
            && texts.stream().allMatch(text -> text.length() == 2)
            && texts.stream()
                    .filter(text -> REGIONS.contains(text.toUpperCase(Locale.ROOT)))
                    .count()
                >= SHARE_OF_REGIONS * texts.size());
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

  private DateOrder orderOf(
      String name, List<String> texts, DateEvidence evidence, Set<DateOrder> ofFile) {
    if (options.dateOrder() != null) {
      return options.dateOrder();
    }
    return evidence
        .order(ofFile)
        .orElseThrow(
            () ->
                new AmbiguityException(
                    "the column "
                        + Values.show(name)
                        + " has dates such as "
                        + exampleOf(texts)
                        + (evidence.isContradictory()
                            ? ", and neither day first nor month first fits them all"
                            : ", and nothing shows in which order the day, the month and the year"
                                + " come")
                        + ". Set date_order => 'dmy', 'mdy' or 'ymd', or keep the text with types"
                        + " => "
                        + Values.show(name + " STRING")
                        + "."));
  }

  /** The first text whose meaning depends on the order, or else the first. */
  private static String exampleOf(List<String> texts) {
    return texts.stream()
        .filter(
            text ->
                Optional.ofNullable(TimeText.scan(text))
                    .filter(DateEvidence::needsOrder)
                    .isPresent())
        .findFirst()
        .orElse(texts.isEmpty() ? "" : texts.get(0));
  }

  /** The currency or percent sign of the first value that has one. */
  private static String signOf(List<String> texts) {
    return texts.stream()
        .map(text -> Amount.of(text).sign())
        .filter(sign -> !sign.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static Set<DecimalMark> marksFitting(List<String> texts) {
    String sign = signOf(texts);
    // Plain numbers may stand among money, but 0.5 among percentages could be 50%.
    if (sign.equals("%")
        && texts.stream().anyMatch(text -> !text.contains("%") && !text.matches("[0.,]+"))) {
      return Set.of();
    }
    return Arrays.stream(DecimalMark.values())
        .filter(
            mark ->
                texts.stream()
                    .mapToDouble(new Spelling.Numbers(mark, sign, true)::parse)
                    .noneMatch(Double::isNaN))
        .collect(toSet());
  }

  private static DateEvidence dateEvidence(List<String> texts) {
    return DateEvidence.inFileOrder(
        texts.stream()
            .map(TimeText::scan)
            .takeWhile(Objects::nonNull)
            .mapToLong(DateEvidence::clue));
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
