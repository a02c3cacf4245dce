package io.oddment.ingest.csv.layout;

import static java.util.stream.Collectors.toSet;

import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.csv.options.CsvOptions;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sorts the lines of a section into the header, the rows and what lies around them. */
final class SectionReader {
  /** The lines above a table that are remembered, since joined files repeat them. */
  private static final int REMEMBERED = 200;

  private final List<Cells> lines;
  private final Shape shape;
  private final Headings headings;
  private final Totals totals;
  private final CsvOptions options;

  SectionReader(List<Cells> lines, CsvOptions options) {
    this.lines = lines;
    this.shape = Shape.ofSection(lines);
    this.headings = new Headings(shape, lines);
    this.totals = new Totals(shape);
    this.options = options;
  }

  /** Takes whether the section is known to end with these lines, and whether the file does. */
  Table read(boolean closed, boolean endsFile) {
    Cells names = Boolean.FALSE.equals(options.header()) ? null : findNames().orElse(null);
    List<Cells> annotations =
        names == null ? List.of() : headings.annotationsAmong(after(names.number()));
    long start;
    if (names == null) {
      start = lines.stream().filter(this::mayStartRows).findFirst().orElse(lines.get(0)).number();
    } else {
      start =
          (annotations.isEmpty() ? names : annotations.get(annotations.size() - 1)).number() + 1;
    }
    List<Cells> above = lines.stream().takeWhile(line -> line.number() < start).toList();
    List<Cells> asides = new ArrayList<>();
    above.subList(Math.max(0, above.size() - REMEMBERED), above.size()).stream()
        .filter(
            line ->
                !line.isFiller()
                    && (names == null
                        || line.number() != names.number()
                        || line.width() != names.width()))
        .filter(
            line ->
                shape.width() > 1
                    && (shape.clashes(line) > 0
                        || (shape.typedColumns() > 0 && shape.isComment(line))))
        .forEach(asides::add);
    Set<List<String>> repeated =
        asides.stream().map(line -> line.line().content()).collect(toSet());
    if (names != null && names.extent() > 1) {
      repeated.add(names.line().content());
    }

    List<Cells> body = after(start - 1);
    List<Cells> kept = closed ? body.subList(0, endOfRows(body)) : body;
    List<Cells> rows = new ArrayList<>();
    int width = names == null ? shape.extent() : names.extent();
    for (Cells line : kept) {
      if (line.line().isBlank()
          || Layout.isComment(line.line(), width)
          || repeated.contains(line.line().content())) {
        continue;
      }
      (isAside(line) ? asides : rows).add(line);
    }
    boolean nothingBelow = body.stream().skip(kept.size()).allMatch(line -> line.line().isBlank());
    long end;
    if (nothingBelow) {
      end = closed && !endsFile ? lines.get(lines.size() - 1).number() + 1 : Layout.OPEN;
    } else {
      end = body.get(kept.size()).number();
    }
    return new Table(
        shape, names, annotations, rows, asides, unitsOf(names, annotations, above), start, end);
  }

  private List<Cells> after(long number) {
    return lines.stream().dropWhile(line -> line.number() <= number).toList();
  }

  private Optional<Cells> findNames() {
    List<Cells> wide = lines.stream().filter(shape::isSpannedBy).toList();
    Optional<Cells> firstFull =
        wide.stream()
            .dropWhile(line -> line.prose() == Prose.CERTAIN && isFollowedByNames(line, wide))
            .filter(line -> !line.isCommented() || (line.text(0).equals("#") && line.extent() > 1))
            .filter(
                line -> Set.copyOf(line.texts()).size() * 2 > Math.min(shape.width(), line.width()))
            .findFirst()
            .or(() -> wide.stream().findFirst());
    boolean promised = Boolean.TRUE.equals(options.header());
    if (shape.typedColumns() == 0) {
      return firstFull;
    }
    if (promised && options.skip() > 0) {
      return wide.stream().findFirst().map(headings::unmarked);
    }
    return headings
        .namesAmong(lines.stream().takeWhile(line -> !shape.isRow(line)).toList())
        .or(() -> firstFull.filter(line -> promised || headings.namesWithoutWords(line)));
  }

  /** Whether passing over a sentence leaves a line that is no row of values to give the names. */
  private boolean isFollowedByNames(Cells sentence, List<Cells> wide) {
    return wide.stream()
        .filter(line -> line.number() > sentence.number() && line.prose() != Prose.CERTAIN)
        .findFirst()
        .filter(line -> !shape.isRow(line) || headings.namesWithoutWords(line))
        .isPresent();
  }

  /**
   * Without a header, a title is told from the rows by its few fields, and details by their labels.
   */
  private boolean mayStartRows(Cells line) {
    if (line.isFiller()
        || shape.isComment(line)
        || shape.isNote(line)
        || (line.prose() == Prose.CERTAIN && shape.clashes(line) > shape.matches(line))) {
      return false;
    }
    boolean full =
        shape.isSpannedBy(line)
            && (shape.width() < 3 || line.extent() > 1 || shape.matches(line) > 0);
    if (Boolean.FALSE.equals(options.header()) || shape.clashes(line) == 0) {
      return full || shape.matches(line) > 1;
    }
    return shape.isRow(line)
        || (line.width() == shape.width()
            && shape.matches(line) > 0
            && !Vocabulary.isLabel(line.text(0)));
  }

  /** A line among the rows that is none of them. */
  private boolean isAside(Cells line) {
    if (shape.isNote(line) || (line.isCommented() && shape.kind(0) == Cell.MISSING)) {
      return true;
    }
    if (isRuleLine(line)) {
      return true;
    }
    boolean otherWidth = line.width() != shape.width();
    if (totals.isNamedTotal(line) && (line.extent() > shape.width() || shape.lacksTime(line))) {
      return true;
    }
    if (shape.width() < 2 || !shape.lacksTime(line) || shape.clashes(line) <= shape.matches(line)) {
      return false;
    }
    // A time that was cut short is damage, and must be reported.
    boolean hasWord = line.text(shape.timeKey()).matches("(?s)\\D*|.*\\p{L}{3}.*");
    boolean saysMore =
        shape.clashes(line) > 1 && (Shape.hasPhrase(line) || Set.copyOf(line.texts()).size() > 2);
    return hasWord && (otherWidth || (saysMore && !Boolean.FALSE.equals(options.header())));
  }

  /** Dashes under every column. Up to three in a cell are a missing value. */
  private static boolean isRuleLine(Cells line) {
    return line.width() > 1
        && line.texts().size() == line.width()
        && line.texts().stream().allMatch(text -> text.length() > 3 && Vocabulary.isRule(text));
  }

  /** Where notes, a legend or totals begin under the rows. */
  private int endOfRows(List<Cells> body) {
    int end = body.size();
    for (int i = body.size() - 1; i > 0 && !mayBeRowBelowGap(body.get(i)); i--) {
      end = body.get(i).isFiller() ? i : end;
    }
    while (end > 1 && (body.get(end - 1).isFiller() || isRemark(body.get(end - 1)))) {
      end--;
    }
    List<Cells> rows = body.subList(0, end).stream().filter(line -> !line.isGap()).toList();
    if (rows.isEmpty()) {
      return body.size();
    }
    Cells last = rows.get(rows.size() - 1);
    int place = body.indexOf(last);
    boolean setApart =
        place > 0 && (body.get(place - 1).isFiller() || isRuleLine(body.get(place - 1)));
    return rows.size() > 1 && totals.closes(last, rows.subList(0, rows.size() - 1), setApart)
        ? place
        : end;
  }

  private boolean mayBeRowBelowGap(Cells line) {
    if (line.isFiller() || shape.isComment(line) || shape.isNote(line)) {
      return false;
    }
    if (shape.width() < 2) {
      return shape.typedColumns() == 0 || !Shape.isProse(line);
    }
    if (shape.lacksTime(line)) {
      return line.text(shape.timeKey()).matches("(?s)\\d.*");
    }
    if (line.width() != shape.width()) {
      return shape.matches(line) > 0
          && shape.clashes(line) == 0
          && (shape.matches(line) > 1 || shape.matches(line, Cell.TIME) > 0);
    }
    return shape.matches(line) > 0
        || (line.extent() > 1 && !(Shape.isProse(line) && shape.typedColumns() > 0));
  }

  /** A line at the very end that is no row, though no gap comes before it. */
  private boolean isRemark(Cells line) {
    if (shape.width() < 2) {
      return false;
    }
    if (shape.lacksTime(line)) {
      return Vocabulary.isSummary(line.text(shape.timeKey())) || isAside(line);
    }
    boolean lone = line.extent() == 1 && line.kind(0) == Cell.TEXT;
    return shape.isNote(line)
        || (lone && shape.kind(0).isValue() && line.width() == 1 && line.text(0).matches("\\D*"))
        || (lone && shape.typedColumns() > 0 && line.text(0).contains(": "));
  }

  /**
   * The row of the header with the most units, or else the first under the names that is not of
   * formats.
   */
  private List<String> unitsOf(@Nullable Cells names, List<Cells> annotations, List<Cells> above) {
    if (names == null) {
      return List.of();
    }
    ToLongFunction<Cells> units = line -> line.texts().stream().filter(Vocabulary::isUnit).count();
    Stream<Cells> overNames =
        above.stream()
            .filter(
                line ->
                    line.number() < names.number()
                        && units.applyAsLong(line) * 2 > line.texts().size());
    return Stream.concat(annotations.stream(), overNames)
        .filter(
            line -> shape.isSpannedBy(line) && line.extent() > 1 && line.extent() <= names.width())
        .filter(
            line ->
                line.texts().stream().filter(Vocabulary::isFormat).count() * 2
                    < line.texts().size())
        .filter(line -> !line.isCommented() || units.applyAsLong(line) > 0)
        .max(Comparator.comparingLong(units))
        .map(line -> IntStream.range(0, line.extent()).mapToObj(i -> unitIn(line, i)).toList())
        .orElse(List.of());
  }

  private String unitIn(Cells line, int column) {
    String bare =
        line.text(column).replaceFirst("^#\\s*", "").replaceFirst("^[\\[(]([^\\[(]*)[\\])]$", "$1");
    // The first cell may only say what the row is.
    boolean isLabel =
        column == 0
            && (bare.matches("(?i)units?:?")
                || (shape.timeKey() == 0 && !Vocabulary.mayBeUnit(bare)));
    return isLabel || Vocabulary.isRule(bare) ? "" : bare;
  }
}
