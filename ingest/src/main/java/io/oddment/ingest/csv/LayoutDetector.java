package io.oddment.ingest.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.TimeText;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Finds the header and the first row of data among titles, notes, units and totals. */
final class LayoutDetector {
  private static final int LINES_SEARCHED = 200;
  private static final Pattern TOTAL =
      Pattern.compile("(?iu)(grand )?(totals?|sum|summe|gesamt|totale|totaal|合计|总计|合計):?");
  private static final Pattern UNIT =
      Pattern.compile(
          "[\\[(].*[\\])]|[^\\d\\s]{0,3}|\\S{1,8}[/^²³°]\\S{0,8}|(?i:units?|text|date|time|number|count|deg.*|[ymdhs/:."
              + " -]+)");

  private final List<Records.Line> lines;
  private final MissingMarkers missing;
  private final int usualWidth;
  private final boolean[] typed;

  LayoutDetector(List<Records.Line> lines, MissingMarkers missing) {
    this.lines = lines;
    this.missing = missing;
    List<Records.Line> filled =
        lines.stream()
            .filter(line -> !line.isBlank() && !line.field(0).startsWith("```"))
            .limit(2 * LINES_SEARCHED)
            .toList();
    List<Records.Line> plain =
        filled.stream().filter(line -> !line.field(0).startsWith("#")).toList();
    List<Records.Line> body = plain.size() < 2 ? filled : plain;
    List<Records.Line> later = body.subList(body.size() / 2, body.size());
    this.usualWidth =
        later.stream()
            .collect(groupingBy(line -> line.fields().length, counting()))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Integer, Long>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(0);
    this.typed = new boolean[usualWidth];
    for (int column = 0; column < usualWidth; column++) {
      int position = column;
      List<String> values =
          later.stream()
              .map(line -> line.field(position))
              .filter(value -> !missing.marks(value))
              .toList();
      typed[column] = values.stream().filter(LayoutDetector::isTyped).count() * 2 > values.size();
    }
  }

  /**
   * Takes whether there is a header, if that is known, and whether the lines are the whole file.
   */
  Layout detect(@Nullable Boolean hasHeader, boolean complete) {
    List<Records.Line> top = lines.stream().limit(LINES_SEARCHED).filter(this::isWide).toList();
    Optional<Records.Line> firstFull =
        top.stream()
            .filter(
                line ->
                    !line.field(0).startsWith("#")
                        && distinctFields(line) * 2 > Math.min(usualWidth, line.fields().length))
            .findFirst()
            .or(() -> top.stream().findFirst());
    boolean allText = IntStream.range(0, usualWidth).noneMatch(column -> typed[column]);
    Optional<Records.Line> header =
        Boolean.FALSE.equals(hasHeader)
            ? Optional.empty()
            : headerAboveData(top)
                .or(
                    () ->
                        firstFull.filter(
                            line -> hasHeader != null || allText || textInTypedColumns(line) > 0));

    long firstLine =
        header
            .map(line -> line.number() + 1)
            .orElseGet(
                () ->
                    lines.stream()
                        .filter(this::mayStartData)
                        .findFirst()
                        .map(Records.Line::number)
                        .orElse(1L));
    long start = firstLine;
    List<Records.Line> rows =
        new ArrayList<>(
            lines.stream()
                .filter(
                    line ->
                        line.number() >= start
                            && !line.isBlank()
                            && !line.field(0).matches("(?s)(#|```).*"))
                .toList());
    if (header.isPresent() && rows.size() > 1 && isUnits(rows.get(0))) {
      firstLine = rows.remove(0).number() + 1;
    }
    long footer =
        complete && rows.size() > 1 && isTotals(rows.get(rows.size() - 1))
            ? rows.remove(rows.size() - 1).number()
            : 0;
    int named = header.map(Records.Line::extent).orElse(0);
    int room = header.map(line -> line.fields().length).orElse(usualWidth);
    boolean trailingSeparator =
        header.isPresent() || rows.stream().allMatch(line -> line.extent() < usualWidth);
    int width =
        trailingSeparator
            ? Math.max(
                named,
                rows.stream()
                    .mapToInt(Records.Line::extent)
                    .filter(extent -> extent <= room)
                    .max()
                    .orElse(0))
            : usualWidth;
    List<String> headerFields =
        header.map(line -> List.of(line.fields()).subList(0, named)).orElse(List.of());
    return new Layout(
        namesOf(headerFields, width),
        List.copyOf(headerFields),
        firstLine,
        footer,
        rows.stream().filter(line -> line.fields().length < width).count() > 1);
  }

  /**
   * Of the rows of pure text above the data, the one with the most names; after a blank line, the
   * later.
   */
  private Optional<Records.Line> headerAboveData(List<Records.Line> top) {
    Records.Line best = null;
    int dataInARow = 0;
    long previous = 0;
    for (Records.Line line : top) {
      boolean newBlock = line.number() > previous + 1;
      previous = line.number();
      if (typedValues(line) == 0 && textInTypedColumns(line) > 0) {
        boolean mayReplace =
            best == null
                || distinctFields(line) > distinctFields(best)
                || (distinctFields(line) == distinctFields(best)
                    && (newBlock || best.field(0).startsWith("#")));
        boolean belowData =
            dataInARow > 0
                && !newBlock
                && distinctFields(line)
                    <= top.stream().limit(1).mapToLong(LayoutDetector::distinctFields).sum();
        best = mayReplace && !belowData ? line : best;
        dataInARow = 0;
      } else if (typedValues(line) > 0
          && !line.field(0).startsWith("#")
          && ++dataInARow > (best == null || usualWidth == 2 ? 8 : 1)) {
        break;
      }
    }
    return Optional.ofNullable(best)
        .filter(
            line ->
                distinctFields(line) * 2 > Math.min(usualWidth, line.extent() + 1)
                    || usualWidth == 1);
  }

  /** Without a header, a title is told from the data by its few fields. */
  private boolean mayStartData(Records.Line line) {
    boolean filled = isWide(line) && (usualWidth < 3 || line.extent() > 1 || typedValues(line) > 0);
    return !line.field(0).startsWith("#") && (filled || typedValues(line) > 1);
  }

  private boolean isWide(Records.Line line) {
    // A header may lack the separator that ends each row.
    return !line.isBlank()
        && !line.field(0).matches("```.*|sep=.?")
        && (line.fields().length >= usualWidth
            || (usualWidth > 2 && line.extent() == usualWidth - 1 && !typed[usualWidth - 1]));
  }

  private boolean isUnits(Records.Line line) {
    return typedValues(line) == 0
        && textInTypedColumns(line) > 0
        && Arrays.stream(line.fields()).allMatch(field -> UNIT.matcher(field).matches())
        && IntStream.range(0, usualWidth)
            .noneMatch(
                column ->
                    !line.field(column).isEmpty()
                        && lines.stream()
                            .anyMatch(
                                other ->
                                    other.number() > line.number()
                                        && other.field(column).equals(line.field(column))));
  }

  private boolean isTotals(Records.Line line) {
    List<String> words =
        Arrays.stream(line.fields()).filter(field -> !field.isEmpty() && !isTyped(field)).toList();
    return words.size() == 1 && TOTAL.matcher(words.get(0)).matches() && typedValues(line) > 0;
  }

  private long typedValues(Records.Line line) {
    return IntStream.range(0, usualWidth)
        .filter(column -> typed[column] && isTyped(line.field(column)))
        .count();
  }

  private long textInTypedColumns(Records.Line line) {
    return IntStream.range(0, usualWidth)
        .filter(
            column ->
                typed[column] && !isTyped(line.field(column)) && !missing.marks(line.field(column)))
        .count();
  }

  private static long distinctFields(Records.Line line) {
    return Arrays.stream(line.fields()).filter(field -> !field.isEmpty()).distinct().count();
  }

  private static boolean isTyped(String value) {
    return DecimalMark.POINT.toPlain(value) != null
        || DecimalMark.COMMA.toPlain(value) != null
        || TimeText.scan(value) != null
        || CsvColumn.parseBoolean(value) != null;
  }

  private static List<String> namesOf(List<String> header, int width) {
    List<String> names = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (int i = 0; i < width; i++) {
      String given =
          i < header.size()
              ? Normalizer.normalize(header.get(i), Normalizer.Form.NFC)
                  .replaceFirst(i == 0 ? "^#\\s+" : "^$", "")
              : "";
      String base = given.isEmpty() ? "_c" + i : given;
      String name = base;
      for (int copy = 2; !taken.add(name.toLowerCase(Locale.ROOT)); copy++) {
        name = base + "_" + copy;
      }
      names.add(name);
    }
    return List.copyOf(names);
  }
}
