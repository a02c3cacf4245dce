package io.oddment.cli.report;

import static io.oddment.cli.report.Report.KEY;
import static io.oddment.cli.report.ReportData.shortText;
import static org.apache.spark.sql.functions.abs;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.concat;
import static org.apache.spark.sql.functions.length;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.VerdictColumns;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Reduces the output of {@code explain_change} to a bar for each segment. */
public final class ExplanationReport {
  /** Thirty groups with ten segments each, which is more than anyone reads. */
  private static final int MOST_SEGMENTS = 300;

  /** A filter is of no use once it is cut, so it may be much longer than other text. */
  private static final int LONGEST_FILTER = 4_000;

  private static final List<String> COLUMNS =
      List.of(
          "rank", "segment", "segment_filter", "actual", "expected", "share_of_change", "reason");

  /** What the page shows. It is embedded as JSON. */
  record Data(
      String title, String source, String groupName, List<Group> groups, List<String> notes) {}

  record Group(String name, List<Segment> segments) {}

  /**
   * One bar.
   *
   * @param name empty if everything moved alike
   */
  record Segment(
      String name,
      @Nullable Double share,
      @Nullable Double actual,
      @Nullable Double expected,
      @Nullable String reason,
      @Nullable String filter) {}

  private final Input input;
  private final Groups groups;

  /** The groups are the columns that lead, unless the user named them. */
  public ExplanationReport(Input input, Subject.Overrides overrides) {
    this.input = input;
    this.groups =
        new Groups(
            overrides.groupBy() != null
                ? input.resolve("--group-by", new ColumnNames(List.of(overrides.groupBy())))
                : input.columns().stream()
                    .takeWhile(
                        column ->
                            COLUMNS.stream().noneMatch(name -> input.sameName(column.name(), name)))
                    .toList());
  }

  /** Rows that have a flag are a detector's, whatever else they have. */
  public static boolean fits(Input input) {
    return VerdictColumns.flagOf(input).isEmpty()
        && input.has("share_of_change")
        && input.find("segment").filter(column -> column.type() instanceof MapType).isPresent();
  }

  public String render(String source) throws IOException {
    // Stored once, since the function would otherwise run again for the count.
    Dataset<Row> rows = workingTable().persist(StorageLevel.DISK_ONLY());
    try {
      List<String> notes = new ArrayList<>();
      Report.note(
          notes,
          rows.count(),
          MOST_SEGMENTS,
          "segments are drawn, starting with the groups that have the largest changes");
      return Page.render(
          "explanation.js",
          new Data("What changed", source, groups.heading(), largestChanges(rows), notes));
    } finally {
      // Blocking, or Spark could be shut down in the middle of it.
      rows.unpersist(true);
    }
  }

  private Dataset<Row> workingTable() {
    Column conditions =
        functions.transform(
            functions.map_entries(column("segment")),
            entry ->
                concat(
                    entry.getField("key").cast(StringType),
                    coalesce(
                        concat(lit(" = "), entry.getField("value").cast(StringType)),
                        lit(" is NULL"))));
    Column filter = column("segment_filter").cast(StringType);
    return input
        .rows()
        .select(
            groups.key().as("key"),
            shortText(groups.name()).as("group"),
            column("rank").as("rank"),
            shortText(functions.concat_ws(", ", conditions)).as("name"),
            Columns.finiteOrNull(column("share_of_change")).as("share"),
            Columns.finiteOrNull(column("actual")).as("actual"),
            Columns.finiteOrNull(column("expected")).as("expected"),
            shortText(column("reason")).as("reason"),
            when(length(filter).gt(LONGEST_FILTER), "The filter is too long to show.")
                .otherwise(filter)
                .as("filter"));
  }

  /** NULL if the query left it out. */
  private Column column(String name) {
    return input.find(name).map(InputColumn::column).orElse(lit(null).cast(StringType));
  }

  private static List<Group> largestChanges(Dataset<Row> rows) {
    Column change = abs(col("actual").minus(col("expected")));
    List<Row> shown =
        rows.withColumn("largest", functions.max(change).over(Window.partitionBy(KEY)))
            .orderBy(col("largest").desc(), col("group"), KEY, col("rank"), col("share").desc())
            .limit(MOST_SEGMENTS)
            .collectAsList();
    Map<Long, Group> byKey = new LinkedHashMap<>();
    for (Row row : shown) {
      byKey
          .computeIfAbsent(
              row.getAs("key"), key -> new Group(row.getAs("group"), new ArrayList<>()))
          .segments()
          .add(
              new Segment(
                  row.getAs("name"),
                  row.getAs("share"),
                  row.getAs("actual"),
                  row.getAs("expected"),
                  row.getAs("reason"),
                  row.getAs("filter")));
    }
    return List.copyOf(byKey.values());
  }
}
