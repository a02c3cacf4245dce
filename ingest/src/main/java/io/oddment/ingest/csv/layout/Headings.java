package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.fields.Cell;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Judges the lines above a table by its body: which one names the columns, and which describe them.
 */
final class Headings {
  /** Rows searched for a word that would make a line data. */
  private static final int ROWS_SEARCHED = 200;

  /** A line with this many different words over values describes them; fewer may be flags. */
  private static final int DESCRIPTIONS = 3;

  private static final Pattern YEAR = Pattern.compile("(19|20)\\d\\d");

  private final Shape shape;
  private final List<Cells> body;

  Headings(Shape shape, List<Cells> body) {
    this.shape = shape;
    this.body = body.stream().filter(shape::isRow).limit(ROWS_SEARCHED).toList();
  }

  /**
   * The line that names the columns best. On a tie the first, unless a gap sets the later apart.
   */
  Optional<Cells> namesAmong(List<Cells> lines) {
    Cells best = null;
    boolean apart = false;
    for (Cells written : lines) {
      Cells line = unmarked(written);
      if (!mayName(line)) {
        apart |= line.isFiller();
        continue;
      }
      double lead = best == null ? 1 : score(line) - score(best);
      boolean tieWins = apart && units(line) == 0;
      // One word among values may be a flag in the first row, which must not unseat a full header.
      boolean mayBeRow =
          best != null
              && !apart
              && shape.clashes(line) < 2
              && !shape.lacksTime(line)
              && best.texts().size() == shape.extent()
              && !Vocabulary.isLabel(best.text(0));
      boolean underTitle =
          best != null
              && best.prose() == Prose.LIKELY
              && line.prose() == Prose.NO
              && lead >= 0
              && units(line) == 0
              && shape.matches(line) == 0
              && line.texts().stream().noneMatch(Vocabulary::isState)
              && !recurs(line);
      boolean isLaterRow = best != null && shape.onlyQualifies(line);
      if ((underTitle || ((lead > 0 || (lead == 0 && tieWins)) && !mayBeRow)) && !isLaterRow) {
        best = line;
        apart = written.isCommented() && !line.text(0).equals("#");
      }
    }
    return Optional.ofNullable(best);
  }

  /** Between aligned columns, the mark of a comment is a field of its own. */
  Cells unmarked(Cells line) {
    return line.width() == shape.width() + 1
            && line.extent() == line.width()
            && line.text(0).matches("#+|%|//")
        ? line.withoutFirst()
        : line;
  }

  private boolean mayName(Cells line) {
    boolean isRemark =
        line.isCommented() && !line.text(0).equals("#") && line.extent() > shape.width();
    boolean isDetail = Vocabulary.isLabel(line.text(0)) && line.extent() < shape.extent();
    return shape.isSpannedBy(line)
        && line.prose() != Prose.CERTAIN
        && shape.clashes(line) > 0
        && (line.texts().size() > 1 || (shape.extent() <= 2 && !line.text(0).startsWith("# ")))
        && !isRemark
        && !isDetail
        && (shape.matches(line) == 0 || line.extent() <= shape.width())
        && (shape.matches(line) == 0 || !recurs(line));
  }

  /** The different names in a line, less what speaks against it. */
  double score(Cells line) {
    long names =
        IntStream.range(0, Math.min(line.width(), shape.width()))
            .filter(i -> !line.text(i).isEmpty() && line.kind(i) != Cell.NUMBER)
            .mapToObj(line::text)
            .filter(
                text ->
                    !Vocabulary.isUnit(text)
                        && !Vocabulary.isFormat(text)
                        && !Vocabulary.isNumbered(text)
                        && !Vocabulary.isRule(text))
            .distinct()
            .count();
    boolean namesTime =
        IntStream.range(0, shape.width())
            .anyMatch(
                i ->
                    shape.clashes(line, i)
                        && Vocabulary.namesTime(line.text(i))
                        && !Vocabulary.isLabel(line.text(i)));
    // Half a name only breaks a tie.
    return names
        + (namesTime && units(line) * 2 < names ? 0.5 : 0)
        - (line.extent() > shape.width() ? 0.5 : 0)
        - (Vocabulary.isLabel(line.text(0)) ? 1 : 0);
  }

  /**
   * Whether a line that looks like a row is years over columns that hold none, or names beside an
   * index.
   */
  boolean namesWithoutWords(Cells line) {
    List<Integer> numbers =
        IntStream.range(0, line.width()).filter(i -> line.kind(i).isValue()).boxed().toList();
    List<Cells> others = body.stream().filter(row -> row.number() > line.number()).toList();
    if (numbers.isEmpty()) {
      return line.text(0).isEmpty()
          && shape.kind(0).isValue()
          && line.texts().size() == shape.extent() - 1
          && !recurs(line);
    }
    return numbers.size() > 1
        && !others.isEmpty()
        && numbers.stream().allMatch(i -> YEAR.matcher(line.text(i)).matches())
        && numbers.stream().map(line::text).distinct().count() == numbers.size()
        && others.stream()
            .noneMatch(row -> numbers.stream().allMatch(i -> YEAR.matcher(row.text(i)).matches()));
  }

  /** The first of the lines under the names that describe the columns and are no rows. */
  List<Cells> annotationsAmong(List<Cells> lines) {
    List<Cells> filled = lines.stream().filter(line -> !line.isFiller()).toList();
    List<Cells> labelled =
        filled.stream()
            .takeWhile(
                line ->
                    shape.lacksTime(line)
                        && !line.text(shape.timeKey()).matches("(?s).*\\d.*")
                        && !recurs(line))
            .toList();
    // Several labels in place of times, as in "Unit" and "Decimals", may have numbers beside them.
    int count =
        labelled.stream().map(line -> line.text(shape.timeKey())).distinct().count() > 1
            ? labelled.size()
            : 0;
    while (count < filled.size() && annotates(filled.get(count), count > 0)) {
      count++;
    }
    return filled.subList(0, count).stream().map(this::unmarked).toList();
  }

  private boolean annotates(Cells line, boolean followsAnother) {
    List<String> texts = line.texts();
    if (texts.stream().allMatch(Vocabulary::isRule)) {
      // In a single column, up to three dashes are a missing value.
      return line.width() > 1 || texts.get(0).length() > 3;
    }
    if (shape.isComment(line) && shape.typedColumns() > 0 && !shape.isTaggedRow(line)) {
      return true;
    }
    int clashes = shape.clashes(line);
    int matches = shape.matches(line);
    if (shape.onlyQualifies(line) || recurs(line)) {
      return false;
    }
    if (matches > 0) {
      // A quantity without a dimension has the unit 1.
      return shape.matches(line, Cell.TIME) == 0
          && units(line) >= matches
          && (shape.lacksTime(line) || units(line) > matches);
    }
    long words =
        IntStream.range(0, shape.width())
            .filter(i -> shape.clashes(line, i))
            .mapToObj(line::text)
            .distinct()
            .count();
    boolean onlyOverValues = texts.size() == clashes && shape.typedColumns() > 1;
    return texts.stream().allMatch(Vocabulary::mayBeUnit)
        || (units(line) * 2 > clashes && (clashes > 1 || shape.typedColumns() == 1))
        || (onlyOverValues && (words > 1 || shape.lacksTime(line) || followsAnother))
        || (clashes > 1 && words > 1 && (followsAnother || shape.lacksTime(line)))
        || words >= DESCRIPTIONS;
  }

  /** The cells that are a unit or a format. */
  static long units(Cells line) {
    return line.texts().stream()
        .filter(text -> Vocabulary.isUnit(text) || Vocabulary.isFormat(text))
        .count();
  }

  /** Whether a word of the line turns up again in its column, as a station or a flag does. */
  private boolean recurs(Cells line) {
    return IntStream.range(0, line.width())
        .filter(i -> line.kind(i) == Cell.TEXT)
        .anyMatch(
            i ->
                body.stream()
                    .anyMatch(
                        row -> row.number() > line.number() && row.text(i).equals(line.text(i))));
  }
}
