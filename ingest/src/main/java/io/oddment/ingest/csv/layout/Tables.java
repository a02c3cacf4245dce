package io.oddment.ingest.csv.layout;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The tables in a sample of a file, in their order. */
public record Tables(List<Table> all) {
  /** Enough for an error to show what there is to choose from. */
  private static final int LISTED = 10;

  /** Where a table lies. The end is exclusive. */
  public record Place(int number, long top, long end, String summary) implements Serializable {}

  /** Takes whether the lines are the whole file. */
  public static Tables find(List<Cells> lines, boolean complete, CsvOptions options, String file) {
    if (lines.stream().allMatch(Cells::isFiller)) {
      return new Tables(List.of());
    }
    // A promise about the header is about the first lines, which a cut would take for details.
    boolean whole =
        options.table() == null
            && (Boolean.FALSE.equals(options.header())
                || (options.header() != null && options.skip() > 0));
    List<List<Cells>> sections =
        (whole ? List.of(lines) : Sections.of(lines, new LikeTables(options, file)))
            .stream().filter(section -> !section.stream().allMatch(Cells::isFiller)).toList();
    List<Table> found = new ArrayList<>();
    for (List<Cells> section : sections) {
      boolean last = found.size() == sections.size() - 1;
      found.add(new SectionReader(section, options).read(complete || !last, last));
    }
    Map<String, Long> uses =
        found.stream()
            .flatMap(table -> Set.copyOf(table.headings()).stream())
            .collect(groupingBy(name -> name, counting()));
    Predicate<Table> sharesName =
        table ->
            !table.rows().isEmpty()
                && table.headings().stream().anyMatch(name -> uses.getOrDefault(name, 0L) > 1);
    List<Table> tables =
        IntStream.range(0, found.size())
            .filter(
                i ->
                    i == found.size() - 1
                        || !found
                            .get(i)
                            .describesColumnsOf(
                                found.get(i + 1), sections.get(i), sections.get(i + 1)))
            .mapToObj(found::get)
            .filter(sharesName.or(table -> !table.isDetails()))
            .toList();
    if (tables.isEmpty()) {
      tables =
          found.stream().filter(table -> table.names() != null && !table.rows().isEmpty()).toList();
    }
    return new Tables(
        tables.isEmpty()
            ? List.of(new SectionReader(lines, options).read(complete, true))
            : tables);
  }

  /** The table that holds most of the rows. */
  public Optional<Table> largest() {
    long rows = all.stream().mapToLong(table -> table.rows().size()).sum();
    return all.stream()
        .filter(table -> all.size() == 1 || table.rows().size() * 2L > rows)
        .findFirst();
  }

  public Table choose(@Nullable Integer number, String file) {
    if (number != null && number <= all.size()) {
      return all.get(number - 1);
    }
    String listed =
        places().stream()
            .limit(LISTED)
            .map(place -> place.number() + " at line " + place.top() + " (" + place.summary() + ")")
            .collect(joining("; ", "", all.size() > LISTED ? "; and more." : "."));
    if (number != null) {
      throw new QueryException(
          "table => "
              + number
              + " was not found in "
              + file
              + ", which shows "
              + all.size()
              + ": "
              + listed
              + " Choose one of them, or set skip to the lines above another.");
    }
    return largest()
        .orElseThrow(
            () ->
                new QueryException(
                    file
                        + " has "
                        + all.size()
                        + " tables, and none holds most of the rows: "
                        + listed
                        + " Choose one, as in table => 1."));
  }

  public List<Place> places() {
    List<Place> places = new ArrayList<>();
    for (Table table : all) {
      String names =
          table.headings().isEmpty()
              ? "no header"
              : Values.show(String.join(", ", table.headings()));
      places.add(new Place(places.size() + 1, table.top(), table.end(), names));
    }
    return List.copyOf(places);
  }
}
