package io.oddment.ingest.csv;

import io.oddment.ingest.text.MissingMarkers;
import java.util.Arrays;
import java.util.List;

/** A record, and what each of its fields holds. */
record Cells(Records.Line line, List<Cell> kinds) {
  static Cells of(Records.Line line, MissingMarkers missing) {
    return new Cells(
        line, Arrays.stream(line.fields()).map(field -> Cell.of(field, missing)).toList());
  }

  long number() {
    return line.number();
  }

  int width() {
    return kinds.size();
  }

  int extent() {
    return line.extent();
  }

  String text(int column) {
    return line.field(column);
  }

  Cell kind(int column) {
    return column < kinds.size() ? kinds.get(column) : Cell.MISSING;
  }

  /** The fields that are not empty. */
  List<String> texts() {
    return Arrays.stream(line.fields()).filter(field -> !field.isEmpty()).toList();
  }

  boolean hasValues() {
    return kinds.stream().anyMatch(Cell::isValue);
  }

  /** Blank, a Markdown fence, or Excel's declaration of the delimiter. */
  boolean isFiller() {
    return line.isBlank()
        || text(0).startsWith("```")
        || (extent() == 1 && text(0).startsWith("sep="));
  }

  /** Spreadsheet errors such as #N/A are not comments. */
  boolean isCommented() {
    return text(0).startsWith("#") && kind(0) == Cell.TEXT;
  }

  /** Whether the line sets what follows apart from what came before. */
  boolean isGap() {
    return isFiller() || isCommented();
  }

  Cells withoutFirst() {
    return new Cells(
        new Records.Line(number(), Arrays.copyOfRange(line.fields(), 1, width())),
        kinds.subList(1, width()));
  }
}
