package io.oddment.ingest.csv.sample;

import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.column.DeclaredType;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.spark.function.QueryException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.apache.hadoop.conf.Configuration;

/**
 * A column of the result, as the samples of all files show it.
 *
 * @param unit the first that a file gives, or empty
 * @param texts the different texts that are not missing, in the order in which they were found
 */
public record SampledColumn(String name, String unit, Set<String> texts) {
  /** The columns in the order of their first appearance. Names match in any letter case. */
  public static List<SampledColumn> of(
      List<Sample> samples, CsvOptions options, Configuration configuration) {
    CsvFile first = samples.get(0).file();
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    List<SampledColumn> columns = new ArrayList<>();
    for (Sample sample : samples) {
      requireMatch(sample.file(), first, options.unionByName());
      for (String name : sample.file().layout().names()) {
        if (seen.add(name)) {
          columns.add(gather(name, samples, options));
        }
      }
    }
    List<SampledColumn> empty =
        columns.stream()
            .filter(column -> column.texts().isEmpty() && !column.isDeclaredText(options))
            .toList();
    new Lookahead(options.missing(), configuration).fill(empty, samples);
    return columns;
  }

  private boolean isDeclaredText(CsvOptions options) {
    DeclaredType declared = options.types().get(name);
    return declared != null && declared.kind() == CsvColumn.Kind.STRING;
  }

  private static SampledColumn gather(String name, List<Sample> samples, CsvOptions options) {
    Set<String> texts = new LinkedHashSet<>();
    String unit = "";
    for (Sample sample : samples) {
      int position = sample.file().layout().positionOf(name);
      if (position >= 0) {
        sample.rows().forEach(row -> texts.add(row.field(position)));
        unit = unit.isEmpty() ? sample.file().layout().unit(position) : unit;
      }
    }
    texts.removeIf(options.missing()::marks);
    return new SampledColumn(name, unit, texts);
  }

  private static void requireMatch(CsvFile file, CsvFile first, boolean unionByName) {
    List<String> names = file.layout().names();
    if (names.size() == first.layout().names().size()
        && names.stream().allMatch(name -> first.layout().positionOf(name) >= 0)) {
      return;
    }
    boolean named = !file.layout().header().isEmpty() && !first.layout().header().isEmpty();
    if (!unionByName || !named) {
      throw new QueryException(
          file.path()
              + " has the columns "
              + names
              + ", but "
              + first.path()
              + " has "
              + first.layout().names()
              + (named
                  ? ". Set union_by_name => true, or read them separately."
                  : ". A file without a header cannot be matched by name, so read them"
                      + " separately."));
    }
  }
}
