package io.oddment.ingest.csv.layout;

import io.oddment.ingest.csv.fields.Cell;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Cuts a file where one block of like rows ends and another, with names of its own, begins. A wrong
 * cut would lose rows, so a line of words must show two signs of being a header.
 */
final class Sections {
  /** Rows that show the shape on either side of a cut. */
  private static final int WINDOW = 20;

  /** So few rows without a header are details of the site, if names follow them. */
  static final int FEW_DETAILS = 8;

  /** A header and two rows. */
  private static final int SMALLEST_TEXT_TABLE = 3;

  private Sections() {}

  static List<List<Cells>> of(List<Cells> lines, LikeTables likeTables) {
    SortedSet<Integer> cuts = new TreeSet<>(List.of(0, lines.size()));
    cutAroundTextTables(lines, cuts);
    List<Integer> edges = List.copyOf(cuts);
    for (int i = 1; i < edges.size(); i++) {
      int start = edges.get(i - 1);
      cutsAtNames(lines.subList(start, edges.get(i)), likeTables)
          .forEach(cut -> cuts.add(start + cut));
    }
    List<Integer> all = List.copyOf(cuts);
    return IntStream.range(1, all.size())
        .mapToObj(i -> lines.subList(all.get(i - 1), all.get(i)))
        .toList();
  }

  private static List<Integer> cutsAtNames(List<Cells> lines, LikeTables likeTables) {
    List<Integer> cuts = new ArrayList<>();
    List<Cells> rows = new ArrayList<>();
    Cells current = null;
    int afterRows = 0;
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).hasValues() || lines.get(i).isCommented()) {
        continue;
      }
      List<Cells> between = lines.subList(afterRows, i);
      if (between.stream().anyMatch(line -> !line.isFiller())) {
        List<Cells> block = blockAt(lines, i);
        Shape below = Shape.of(block);
        Cells names = namesOver(below, block, between);
        if (names != null && rows.isEmpty()) {
          current = names;
        } else if (names != null) {
          List<Cells> lead =
              between.stream().takeWhile(line -> line.number() < names.number()).toList();
          if (startsTable(names, below, lead, current, rows)
              || (current != null && likeTables.startsAt(names, lead, current, rows, block))) {
            int attached = (int) lead.stream().takeWhile(line -> !line.isGap()).count();
            cuts.add(afterRows + (attached < lead.size() ? attached : 0));
            current = names;
            rows.clear();
          }
        }
      }
      rows.add(lines.get(i));
      afterRows = i + 1;
    }
    return cuts;
  }

  private static List<Cells> blockAt(List<Cells> lines, int start) {
    Shape first = new Shape(lines.get(start).kinds());
    return lines.subList(start, Math.min(lines.size(), start + WINDOW)).stream()
        .takeWhile(line -> !line.isGap() && line.width() == first.width() && !first.lacksTime(line))
        .toList();
  }

  /** A line that names most of the columns of values, if there is one. */
  private static @Nullable Cells namesOver(Shape shape, List<Cells> block, List<Cells> lines) {
    Headings headings = new Headings(shape, block);
    return headings
        .namesAmong(lines)
        .filter(line -> line.extent() > 1 || shape.width() == 1)
        .filter(
            line ->
                shape.clashes(line) * 2 > shape.typedColumns()
                    && headings.score(line) * 2 >= shape.extent())
        .orElse(null);
  }

  private static boolean startsTable(
      Cells names, Shape below, List<Cells> lead, @Nullable Cells current, List<Cells> rows) {
    if (current != null && current.texts().equals(names.texts())) {
      return false;
    }
    Shape above = Shape.of(rows.subList(Math.max(0, rows.size() - WINDOW), rows.size()));
    boolean sharesName = current != null && !Collections.disjoint(current.texts(), names.texts());
    boolean otherKinds = above.conflictsWith(below);
    boolean otherWidth =
        above.width() != below.width()
            || (current != null
                && current.extent() != names.extent()
                && above.extent() != below.extent());
    int time = below.timeKey();
    if (!sharesName
        && !otherKinds
        && !otherWidth
        && time >= 0
        && !Vocabulary.namesTime(names.text(time))) {
      // The readings go on as before, so the line tells of an event.
      return false;
    }
    if (names.isCommented() && !sharesName && !otherKinds && !otherWidth && current != null) {
      return false;
    }
    boolean setApart =
        names.isCommented() || lead.stream().anyMatch(line -> line.isGap() || line.width() == 1);
    boolean severalNames = below.clashes(names) > 1 || below.lacksTime(names);
    long signs =
        Stream.of(sharesName, otherKinds, otherWidth, setApart, severalNames)
            .filter(sign -> sign)
            .count();
    if (current == null) {
      return signs > 1 || rows.size() <= FEW_DETAILS;
    }
    // Two flags after a blank line, as in "unknown,pending", are not enough to end a table of
    // names.
    return signs > 1 && (sharesName || otherKinds || otherWidth || below.kind(0) != Cell.TEXT);
  }

  /** A table without values shows only by the gaps around it and by its width. */
  private static void cutAroundTextTables(List<Cells> lines, Set<Integer> cuts) {
    List<Integer> filled =
        IntStream.range(0, lines.size()).filter(i -> !lines.get(i).isGap()).boxed().toList();
    int first = 0;
    for (int next = 1; next <= filled.size(); next++) {
      int start = filled.get(first);
      if (next < filled.size() && lines.get(filled.get(next)).width() == lines.get(start).width()) {
        continue;
      }
      int end = filled.get(next - 1) + 1;
      boolean apart =
          (first == 0 || filled.get(first - 1) < start - 1)
              && (next == filled.size() || filled.get(next) > end);
      List<Cells> run = lines.subList(start, end).stream().filter(line -> !line.isGap()).toList();
      if (apart
          && isTextTable(run)
          && (next == filled.size() || !lines.get(filled.get(next)).hasValues())) {
        cuts.addAll(List.of(start, end));
      }
      first = next;
    }
  }

  private static boolean isTextTable(List<Cells> run) {
    return run.size() >= SMALLEST_TEXT_TABLE
        && run.get(0).width() > 1
        && Set.copyOf(run.get(0).texts()).size() == run.get(0).width()
        && !Shape.isProse(run.get(0))
        && Shape.ofSection(run).typedColumns() == 0;
  }
}
