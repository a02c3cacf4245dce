package io.oddment.functions.kmeans;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.kmeans.Scaling;
import io.oddment.functions.detector.Summaries;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DateType;
import org.jspecify.annotations.Nullable;

/** {@code kmeans_features}: which columns a fit uses, and why it leaves out each of the others. */
public final class KMeansFeatures implements TableFunction {
  private static final Output OUTPUT =
      Output.EMPTY
          .add("column_name", StringType, "a column of the input, or a field of a struct")
          .add(
              "used_as",
              StringType,
              "'number', 'category', 'day of week' or 'time of day and day of week'; NULL if the"
                  + " column is left out")
          .add("reason", StringType, "why the column is left out; NULL if it is used");

  @Override
  public Signature signature() {
    return Signature.of(
        "kmeans_features",
        "Lists how kmeans_anomaly uses each column with the same arguments, or why it leaves it"
            + " out.",
        "SELECT * FROM kmeans_features(TABLE(connections))",
        OUTPUT,
        List.of(
            Parameters.INPUT,
            KMeansArguments.FEATURES,
            KMeansArguments.EXCLUDE,
            Parameters.GROUP_BY,
            Parameters.BASELINE));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    List<InputColumn> columns = KMeansArguments.featuresOf(call, List.of());
    Features features =
        Features.of(columns, Features.FIRST_FEATURE, !call.has(KMeansArguments.FEATURES));
    List<Line> lines = Candidate.allOf(call, List.of()).stream().map(Line::of).toList();
    return Summaries.select(
        KMeansArguments.compute(
            call, columns, lit(null), OUTPUT.schema(), new ListFeatures(features, lines)),
        List.of(),
        OUTPUT.schema());
  }

  /** What is known of a column before any row is read. */
  private record Line(String name, String role, @Nullable String whyLeftOut)
      implements Serializable {
    static Line of(Candidate candidate) {
      InputColumn column = candidate.column();
      return new Line(column.name(), roleOf(column), candidate.whyLeftOut());
    }

    private static String roleOf(InputColumn column) {
      if (column.isTemporal()) {
        return column.type() instanceof DateType ? "day of week" : "time of day and day of week";
      }
      return column.isNumeric() ? "number" : "category";
    }
  }

  private record ListFeatures(Features features, List<Line> lines) implements Stage.FitFunction {
    @Override
    public List<InternalRow> fit(JavaRDD<Fields> rows) {
      Set<String> used = UsedFeatures.namesIn(rows, features, Scaling.TEMPERED);
      List<InternalRow> results = new ArrayList<>();
      for (Line line : lines) {
        String reason = line.whyLeftOut();
        if (reason == null && !used.contains(line.name())) {
          reason =
              "It looks like an identifier, since few rows share a value. Name it in features to"
                  + " use it.";
        }
        results.add(Rows.of(line.name(), reason == null ? line.role() : null, reason));
      }
      return results;
    }
  }
}
