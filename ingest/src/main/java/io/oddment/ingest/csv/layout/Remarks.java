package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.csv.fields.Dialect;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.options.CsvOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Tells comments and sentences from rows and names, by the lines around them and their spacing. */
public final class Remarks {
  /** Fewer words are names, whatever they say. */
  private static final int FEWEST_WORDS = 3;

  /** Commented names stand next to their rows, with at most a line of explanation in between. */
  private static final int LINES_UNDER_NAMES = 1;

  private final List<Cells> lines;
  private final List<String> written;
  private final Dialect dialect;
  private final int skip;
  private final int widestRow;
  private final boolean rowsAreSpacedAsProse;

  private Remarks(List<Cells> lines, String text, Dialect dialect, int skip) {
    this.lines = lines;
    this.written = text.lines().toList();
    this.dialect = dialect;
    this.skip = skip;
    List<Cells> plain = lines.stream().filter(line -> !line.isGap()).toList();
    // Titles come first, so the later half shows the rows.
    List<Cells> rows = plain.subList(plain.size() / 2, plain.size());
    this.widestRow = rows.stream().mapToInt(Cells::width).max().orElse(0);
    this.rowsAreSpacedAsProse =
        rows.stream().filter(this::isSpacedAsProse).count() * 2 > rows.size();
  }

  /** Takes the records, and the text that they were cut from, or its beginning. */
  public static List<Cells> among(
      List<Records.Line> records, String text, Dialect dialect, CsvOptions options) {
    List<Cells> lines =
        new ArrayList<>(records.stream().map(line -> Cells.of(line, options.missing())).toList());
    uncommentRows(lines);
    Remarks remarks = new Remarks(lines, text, dialect, options.skip());
    return IntStream.range(0, lines.size())
        .mapToObj(
            i ->
                new Cells(
                    lines.get(i).line(),
                    lines.get(i).kinds(),
                    lines.get(i).isCommented(),
                    remarks.proseAt(i)))
        .toList();
  }

  /**
   * In a first column of text, # may begin a value: a tag, a colour or "# of orders". Such a line
   * follows the names or a row directly, and has the fields of its neighbours.
   */
  private static void uncommentRows(List<Cells> lines) {
    int next = 0;
    for (int i = 1; i < lines.size(); i++) {
      Cells line = lines.get(i);
      Cells above = lines.get(i - 1);
      if (!line.isCommented()
          || above.isGap()
          || above.width() != line.width()
          || above.extent() < Math.min(2, line.width())) {
        continue;
      }
      while (next <= i || (next < lines.size() && lines.get(next).isCommented())) {
        next++;
      }
      Cells below =
          next < lines.size() && lines.get(next).width() == line.width() ? lines.get(next) : line;
      Cells model = above.hasValues() ? above : below;
      boolean tagged = line.text(0).matches("(?s)#[^\\s#].*");
      if (model.kind(0) == Cell.TEXT
          && above.kind(0) == Cell.TEXT
          && new Shape(model.kinds()).clashes(line) == 0
          && (line.hasValues() || (tagged && line.extent() >= Math.min(2, line.width())))) {
        lines.set(i, new Cells(line.line(), line.kinds(), false, Prose.NO));
      }
    }
  }

  private Prose proseAt(int index) {
    Cells line = lines.get(index);
    if (line.kinds().stream().filter(Cell::isValue).count() * 2 > line.width() || line.isFiller()) {
      return Prose.NO;
    }
    return dialect.isAligned() ? betweenSpaces(index) : betweenMarks(line);
  }

  /** Names may be whole questions, so the wording counts only where the spacing is a sentence's. */
  private Prose betweenMarks(Cells line) {
    if (!isSpacedAsProse(line) || textOf(line).contains("?")) {
      return Prose.NO;
    }
    String text = String.join(", ", line.texts());
    boolean hasVerb = line.texts().stream().anyMatch(Vocabulary::holdsClause);
    if (Vocabulary.endsSentence(text)
        || (hasVerb && line.extent() > 1 && (line.isCommented() || !rowsAreSpacedAsProse))) {
      return Prose.CERTAIN;
    }
    if (line.isCommented() && line.extent() > 1 && !rowsAreSpacedAsProse && runsOn(line)) {
      return Prose.CERTAIN;
    }
    boolean likeTitle =
        line.extent() > 1
            ? !rowsAreSpacedAsProse && Shape.hasPhrase(line)
            : hasVerb || Shape.isProse(line);
    return likeTitle ? Prose.LIKELY : Prose.NO;
  }

  /** A label with its text, or phrases without units of which only the first has a capital. */
  private static boolean runsOn(Cells line) {
    List<String> parts = line.texts();
    return parts.get(0).matches("[^:]*\\p{L}: \\S+ .*")
        || (parts.get(0).matches("#+ ?\\p{Lu}\\p{L}*( [\\p{L}\\d]+){2,20}")
            && !startsWithTime(parts.get(0).replaceAll("^[# ]+| .*", ""))
            && parts.stream()
                .skip(1)
                .allMatch(part -> part.matches("\\p{Ll}+( [\\p{L}\\d]+){1,20}\\.?")));
  }

  /** Names often start with a time, and sentences with "Data", which is a date in Italian. */
  private static boolean startsWithTime(String firstWord) {
    return Vocabulary.namesTime(firstWord) && !firstWord.equalsIgnoreCase("data");
  }

  /** Between aligned columns every word is a field, so any sentence may have a row's width. */
  private Prose betweenSpaces(int index) {
    Cells line = lines.get(index);
    List<String> words = line.texts().stream().dropWhile(word -> word.matches("#+|%|//")).toList();
    if (words.size() < FEWEST_WORDS || !isSpacedAsProse(line)) {
      return Prose.NO;
    }
    String text = String.join(" ", words);
    if (words.stream().anyMatch(Vocabulary::isGrammar) || Vocabulary.endsSentence(text)) {
      return Prose.CERTAIN;
    }
    if (startsWithTime(words.get(0))) {
      return Prose.NO;
    }
    // A last column may be empty in every row.
    boolean tooLong = words.size() > widestRow + (line.isCommented() ? 0 : 1);
    boolean capitalised = text.matches("#?\\p{Lu}.*");
    boolean asTitle = capitalised && text.matches(".*( \\p{Ll}{3,}\\b|, \\S*[^,] ).*");
    boolean tooShort = line.isCommented() && words.size() < widestRow;
    if (tooLong || (asTitle && (tooShort || commentsUnder(index) > LINES_UNDER_NAMES))) {
      return Prose.CERTAIN;
    }
    return capitalised && (asTitle || !rowsAreSpacedAsProse) ? Prose.LIKELY : Prose.NO;
  }

  /** The comments right under a line, as far as they matter, but for rules and rows of units. */
  private long commentsUnder(int index) {
    return lines.subList(index + 1, lines.size()).stream()
        .takeWhile(Cells::isGap)
        .filter(line -> line.width() != lines.get(index).width() && line.width() > 2)
        .limit(LINES_UNDER_NAMES + 1L)
        .count();
  }

  /** Whether single spaces part the words, or else a space follows each comma or semicolon. */
  private boolean isSpacedAsProse(Cells line) {
    String text = textOf(line);
    if (dialect.isAligned()) {
      return !text.replaceFirst("^[#%/ ]+", "")
          .replaceAll("([.:]) +", "$1 ")
          .strip()
          .contains("  ");
    }
    String delimiter = dialect.delimiter();
    int cuts = 0;
    for (int at = text.indexOf(delimiter + " ");
        at >= 0;
        at = text.indexOf(delimiter + " ", at + 1)) {
      cuts++;
    }
    return line.extent() == 1
        || (",;".contains(delimiter)
            && text.indexOf(dialect.quote()) != 0
            && cuts >= line.extent() - 1);
  }

  private String textOf(Cells line) {
    long index = line.number() - skip - 1;
    return index < written.size() ? written.get((int) index) : "";
  }
}
