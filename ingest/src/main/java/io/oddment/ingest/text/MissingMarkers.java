package io.oddment.ingest.text;

import static java.util.stream.Collectors.toSet;

import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The texts and numbers that stand for no value. An empty cell always does.
 *
 * @param anywhere markers in any column, in lower case
 * @param outsideText markers that are also real words, and so count only among numbers and times
 */
public record MissingMarkers(Set<String> anywhere, Set<String> outsideText, Set<Double> numbers)
    implements Serializable {
  public static final MissingMarkers USUAL =
      new MissingMarkers(
          Set.of("?", "na", "n/a", "#n/a", "null", "(null)", "<na>", "\\n"),
          Set.of(
              "nan", "nat", "none", "nil", "missing", "n.a.", "-", "--", "---", "–", "—", ".",
              "#div/0!", "#value!", "#ref!", "#num!", "#name?", "#null!"),
          Set.of());

  /**
   * What fills a cell that has no number. Symbols that grade or compare, as ++ and <, are not here.
   */
  private static final String FILLERS = "*:.-–—−_#?/\\…·!~@^|=";

  public static final Parameter<MissingMarkers> PARAMETER =
      Parameter.of(
              "missing",
              "the texts or numbers that stand for no value",
              "a string or a number, or an array of them",
              MissingMarkers::of)
          .orComputed("'?', 'NA', 'NULL' and the like");

  private static Optional<MissingMarkers> of(Object value) {
    Optional<List<Object>> listed =
        value.equals(List.of())
            ? Optional.of(List.of())
            : Values.list(
                value,
                each ->
                    Optional.of(each)
                        .filter(marker -> marker instanceof String || marker instanceof Number));
    return listed.map(
        markers ->
            new MissingMarkers(
                markers.stream()
                    .map(marker -> marker.toString().strip().toLowerCase(Locale.ROOT))
                    .collect(toSet()),
                USUAL.outsideText,
                markers.stream()
                    .flatMap(marker -> Values.number(marker).stream())
                    .collect(toSet())));
  }

  /** These markers and the usual ones. */
  public MissingMarkers withUsual() {
    return new MissingMarkers(
        Stream.concat(anywhere.stream(), USUAL.anywhere.stream()).collect(toSet()),
        outsideText,
        numbers);
  }

  /** In a text column. */
  public boolean marksText(String text) {
    return text.isEmpty() || anywhere.contains(text.toLowerCase(Locale.ROOT));
  }

  /** In a column of numbers, times or booleans. */
  public boolean marks(String text) {
    return isListed(text) || isSymbolRun(text);
  }

  /** Whether the text is one of the markers that are spelled out. */
  public boolean isListed(String text) {
    return marksText(text) || outsideText.contains(text.toLowerCase(Locale.ROOT));
  }

  /** One symbol, however often, as in *** or a colon. A single # is a name or starts a comment. */
  private static boolean isSymbolRun(String text) {
    return FILLERS.indexOf(text.charAt(0)) >= 0
        && !text.equals("#")
        && text.chars().allMatch(c -> c == text.charAt(0));
  }

  public boolean marks(double number) {
    return !numbers.isEmpty() && numbers.contains(number);
  }
}
