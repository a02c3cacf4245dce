package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.fields.Cell;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.text.MissingMarkers;
import java.util.Arrays;
import java.util.List;

/**
 * A record, and what each of its fields holds.
 *
 * @param isCommented whether it starts with a # that is not known to be part of a value
 */
public record Cells(Records.Line line, List<Cell> kinds, boolean isCommented, Prose prose) {
  /** Judges a line by itself. {@link Remarks} also looks at the lines around it. */
  public static Cells of(Records.Line line, MissingMarkers missing) {
    Cell[] kinds =
        Arrays.stream(line.fields()).map(field -> Cell.of(field, missing)).toArray(Cell[]::new);
    String first = line.field(0);
    if (!first.isEmpty() && kinds[0] == Cell.MISSING && !missing.isListed(first)) {
      // Away from values, a run of symbols is a rule or the mark of a comment.
      long values = Arrays.stream(kinds).filter(Cell::isValue).count();
      long texts = Arrays.stream(kinds).filter(Cell.TEXT::equals).count();
      kinds[0] = values == 0 || values < texts || first.equals("##") ? Cell.TEXT : Cell.MISSING;
    }
    boolean commented =
        first.startsWith("#") && kinds[0] == Cell.TEXT && !Vocabulary.isNumbered(first);
    return new Cells(line, List.of(kinds), commented, Prose.NO);
  }

  long number() {
    return line.number();
  }

  public int width() {
    return kinds.size();
  }

  public int extent() {
    return line.extent();
  }

  public String text(int column) {
    return line.field(column);
  }

  Cell kind(int column) {
    return column < kinds.size() ? kinds.get(column) : Cell.MISSING;
  }

  /** The fields that are not empty. */
  List<String> texts() {
    return Arrays.stream(line.fields()).filter(field -> !field.isEmpty()).toList();
  }

  public boolean hasValues() {
    return kinds.stream().anyMatch(Cell::isValue);
  }

  /** Blank, a Markdown fence, or Excel's declaration of the delimiter. */
  boolean isFiller() {
    return line.isBlank()
        || text(0).startsWith("```")
        || (extent() == 1 && text(0).startsWith("sep="));
  }

  /** Whether the line sets what follows apart from what came before. */
  boolean isGap() {
    return isFiller() || isCommented();
  }

  Cells withoutFirst() {
    Records.Line rest =
        new Records.Line(number(), Arrays.copyOfRange(line.fields(), 1, width()), line.span());
    return new Cells(rest, kinds.subList(1, width()), rest.field(0).startsWith("#"), prose);
  }
}
