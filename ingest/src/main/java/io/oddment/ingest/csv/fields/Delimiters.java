package io.oddment.ingest.csv.fields;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.MissingMarkers;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Finds what stands between fields: the mark that cuts the most lines into the same number of them.
 */
public final class Delimiters {
  /** No field holds it, so a line stays whole. */
  public static final String NONE = "\u001f";

  private static final String ALIGNED = " ";

  /** On a tie the first wins: commas and spaces also occur inside values. */
  private static final List<String> CANDIDATES = List.of("\t", ";", "|", ",");

  private static final int LINES_TRIED = 300;

  /** More than the longest list of details that instruments write. */
  private static final int LINES_SEARCHED = 3000;

  /** Lines of figures overrule other lines unless those are this many times as many. */
  private static final int OUTNUMBERED = 10;

  private static final Pattern ONE_COLUMN_WITH_COMMAS =
      Pattern.compile("[^,;|\\t\\n]*\\p{L}[^,;|\\t\\n]*\\n(?:-?\\d++(?:,\\d++)?\\n)++");

  private Delimiters() {}

  static String detect(String text) {
    List<String> filled = text.lines().filter(line -> !line.isBlank()).toList();
    List<String> plain =
        filled.stream().filter(line -> !line.startsWith("#")).limit(LINES_SEARCHED).toList();
    List<String> lines = plain.size() < 2 ? filled : plain;
    List<String> head = lines.stream().limit(LINES_TRIED).toList();
    if (ONE_COLUMN_WITH_COMMAS.matcher(join(head)).matches() && !filled.get(0).matches("#.*,.*")) {
      return NONE;
    }
    String usual = vote(head);
    if (usual.equals(NONE) && isAligned(head)) {
      return ALIGNED;
    }
    List<String[]> rows = rowsOf(head, usual);
    if (rows.stream().flatMap(Arrays::stream).anyMatch(field -> field.contains("\n"))
        && !usual.equals(NONE)) {
      return usual;
    }
    return ofReadings(lines, usual, agreeing(rows))
        .orElseGet(() -> usual.equals(NONE) ? underDetails(lines) : usual);
  }

  /** The delimiter of the lines that are mostly digits, if the details above them outvoted it. */
  private static Optional<String> ofReadings(List<String> lines, String usual, long votes) {
    List<String> figures = lines.stream().filter(Delimiters::isMostlyDigits).toList();
    List<String> readings =
        figures.subList(
            Math.max(figures.size() / 2 - 1, Math.max(0, figures.size() - LINES_TRIED)),
            figures.size());
    if (readings.isEmpty() || figures.size() * (long) OUTNUMBERED < votes) {
      return Optional.empty();
    }
    String own = vote(readings);
    if (own.equals(NONE) && linesUp(readings, lines)) {
      own = ALIGNED;
    }
    boolean usualCuts = agreeing(rowsOf(readings, usual)) * 2 > readings.size();
    boolean confirmed =
        figures.size() > 1 || agreeing(rowsOf(lines.stream().limit(LINES_TRIED).toList(), own)) > 1;
    return !own.equals(NONE)
            && confirmed
            && (!usualCuts || usual.equals(","))
            && shareOfValues(readings, own) > shareOfValues(readings, usual)
        ? Optional.of(own)
        : Optional.empty();
  }

  /** The delimiter of the last lines, if it cuts them all alike and gives values. */
  private static String underDetails(List<String> lines) {
    List<String> last =
        lines.subList(lines.size() - Math.min(lines.size() / 4, LINES_TRIED), lines.size());
    String own = vote(last);
    return last.size() > 2
            && agreeing(rowsOf(last, own)) == last.size()
            && shareOfValues(last, own) > shareOfValues(last, NONE)
        ? own
        : NONE;
  }

  private static String vote(List<String> lines) {
    String best = NONE;
    long mostAgreeing = lines.size() / 4;
    for (String candidate : CANDIDATES) {
      long agreeing = agreeing(rowsOf(lines, candidate));
      if (agreeing > mostAgreeing && (agreeing > 1 || lines.size() <= 3)) {
        mostAgreeing = agreeing;
        best = candidate;
      }
    }
    return best;
  }

  /** Whether every line has as many words, and each but the first a number. */
  private static boolean isAligned(List<String> lines) {
    List<String[]> words = rowsOf(lines, ALIGNED);
    return words.size() > 1
        && agreeing(words) == words.size()
        && words.stream()
            .skip(1)
            .allMatch(
                row ->
                    Arrays.stream(row).anyMatch(word -> DecimalMark.POINT.toPlain(word) != null));
  }

  /**
   * Figures with spaces may be one value, such as a phone number, unless they are padded or have
   * names.
   */
  private static boolean linesUp(List<String> readings, List<String> lines) {
    List<String[]> rows = rowsOf(readings, ALIGNED);
    if (agreeing(rows) * 2 <= rows.size()) {
      return false;
    }
    return readings.stream().allMatch(line -> line.strip().contains("  ") || line.contains("."))
        || lines.stream()
            .anyMatch(
                line ->
                    !isMostlyDigits(line)
                        && line.strip().split(" +", -1).length == rows.get(0).length);
  }

  private static boolean isMostlyDigits(String line) {
    return line.chars().filter(Character::isDigit).count()
        > line.chars().filter(Character::isLetter).count();
  }

  private static double shareOfValues(List<String> lines, String delimiter) {
    return rowsOf(lines, delimiter).stream()
        .flatMap(Arrays::stream)
        .map(field -> Cell.of(field, MissingMarkers.USUAL))
        .filter(cell -> cell != Cell.MISSING)
        .mapToInt(cell -> cell.isValue() ? 1 : 0)
        .average()
        .orElse(0);
  }

  /** The rows that have the most usual count of fields, if that is above one. */
  private static long agreeing(List<String[]> rows) {
    return rows.stream()
        .filter(row -> row.length > 1)
        .collect(groupingBy(row -> row.length, counting()))
        .values()
        .stream()
        .reduce(0L, Math::max);
  }

  private static List<String[]> rowsOf(List<String> lines, String delimiter) {
    String text = join(lines);
    return Dialect.quoting(text, delimiter).rowsOf(text);
  }

  private static String join(List<String> lines) {
    return lines.stream().collect(joining("\n", "", "\n"));
  }
}
