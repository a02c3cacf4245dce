package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.column.DeclaredType;
import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Parts two tables that have the same kinds of columns and share no name. The names of the second
 * look like a row with words for its values, so where the signs are weak the caller must decide.
 */
record LikeTables(CsvOptions options, String file) {
  /**
   * Whether a line of words starts another table.
   *
   * @param lead the lines between the rows above and this one
   * @param header the names of the rows above
   * @param block the first rows below
   * @throws QueryException if it may as well be a row, and the arguments do not say
   */
  boolean startsAt(
      Cells names, List<Cells> lead, Cells header, List<Cells> rows, List<Cells> block) {
    Shape below = Shape.of(block);
    List<Integer> overValues =
        IntStream.range(0, below.width()).filter(i -> below.clashes(names, i)).boxed().toList();
    if (header.texts().equals(names.texts())
        || block.size() < 2
        || !mayBeNames(names, below, Stream.concat(rows.stream(), block.stream()))
        || overValues.stream().anyMatch(i -> isDeclaredText(header.text(i)))) {
      return false;
    }
    boolean titled = lead.stream().anyMatch(line -> !line.isFiller() && line.extent() == 1);
    // Among rows that come in groups, a gap says nothing.
    boolean spaced = lead.stream().anyMatch(Cells::isFiller) && !comeInGroups(rows);
    if (titled && spaced) {
      return true;
    }
    boolean severalWords =
        below.kind(0) == Cell.TEXT && overValues.stream().map(names::text).distinct().count() > 1;
    if (!(titled || spaced || severalWords)
        || !overValues.stream().allMatch(i -> isWrittenAlike(names.text(i), header.text(i)))) {
      return false;
    }
    if (options.table() == null) {
      throw new QueryException(
          "line "
              + names.number()
              + " of "
              + file
              + " may name a second table or be a row: "
              + Values.show(String.join(", ", names.texts()))
              + ". Choose a table, as in table => 1, or keep the line as a row with types => "
              + Values.show(header.text(overValues.get(0)) + " STRING")
              + ".");
    }
    return true;
  }

  private static boolean mayBeNames(Cells names, Shape below, Stream<Cells> rows) {
    if (names.isCommented()
        || names.hasValues()
        || names.texts().size() < below.extent()
        || below.onlyQualifies(names)) {
      return false;
    }
    // A phrase among times tells of an event, and a word that a row starts with is a key.
    return below.timeKey() >= 0
        ? !Shape.hasPhrase(names)
        : rows.noneMatch(row -> row.text(0).equals(names.text(0)));
  }

  private boolean isDeclaredText(String name) {
    DeclaredType declared = options.types().get(name);
    return declared != null && declared.kind() == CsvColumn.Kind.STRING;
  }

  private static boolean comeInGroups(List<Cells> rows) {
    return IntStream.range(1, rows.size())
        .anyMatch(
            i ->
                rows.get(i).number() > rows.get(i - 1).number() + 1
                    && !rows.get(i - 1).line().spansLines());
  }

  /** Whether a word is capitalised as the name above it is, and does not stand for a value. */
  private static boolean isWrittenAlike(String word, String name) {
    return word.matches("(?s)\\p{Lu}.*") == name.matches("(?s)\\p{Lu}.*")
        && (!Vocabulary.isState(word) || Vocabulary.isState(name));
  }
}
