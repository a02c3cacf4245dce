package io.oddment.benchmarks.faults;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;

/** A row of a table: its time, and its other cells as the file spells them. */
record Line(LocalDateTime time, List<String> cells) {
  /** How a CSV file spells NULL. */
  static final String NULL = "";

  String cell(Column column) {
    return cells.get(column.index());
  }

  Line with(Column column, String cell) {
    List<String> changed = new ArrayList<>(cells);
    changed.set(column.index(), cell);
    return new Line(time, changed);
  }

  Line movedTo(LocalDate date) {
    return new Line(time.with(date), cells);
  }
}
