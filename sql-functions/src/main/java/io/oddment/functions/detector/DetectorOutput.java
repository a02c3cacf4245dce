package io.oddment.functions.detector;

import static io.oddment.spark.function.VerdictColumn.FLAG;
import static io.oddment.spark.function.VerdictColumn.KIND;
import static io.oddment.spark.function.VerdictColumn.REASON;
import static io.oddment.spark.function.VerdictColumn.SCORE;
import static io.oddment.spark.function.VerdictColumn.STATUS;
import static io.oddment.spark.function.VerdictColumn.STRENGTH;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Provenance;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;

/** The last step of every detector: the input's columns, then the added ones under the prefix. */
public final class DetectorOutput {
  /** What {@code details => true} adds, after all the other columns. */
  public static final Output DETAILS =
      Output.EMPTY
          .add(
              STRENGTH,
              "how far out the row is, as a multiple of its limit; above 1 exactly if it is"
                  + " flagged")
          .add(KIND, "a fixed word for the kind of anomaly; NULL if the row is not flagged")
          .onlyWith("details => true");

  private DetectorOutput() {}

  /** The columns that every detector adds. It takes the meaning of the detector's own score. */
  public static Output verdict(String score) {
    return Output.EMPTY
        .add(FLAG, "whether the row is flagged; never NULL")
        .add(SCORE, score)
        .add(STATUS, "'ok' if the row was judged, or else a word for why it was not")
        .add(REASON, "a sentence that says why the row is flagged; NULL if it is not");
  }

  public static boolean hasDetails(Call call) {
    return call.get(Parameters.DETAILS, false);
  }

  /** A detector's columns, and then the details if they are wanted. */
  public static StructType schema(StructType added, boolean details) {
    return details
        ? new StructType(ArrayUtils.addAll(added.fields(), DETAILS.schema().fields()))
        : added;
  }

  /** Finishes rows that a {@link Stage} annotated with the given schema. */
  public static Dataset<Row> of(
      Call call, Settings settings, Dataset<Row> annotated, StructType added) {
    return of(
        call,
        settings,
        annotated,
        added,
        Arrays.stream(added.fieldNames()).map(Stage::output).toList());
  }

  public static Dataset<Row> of(
      Call call, Settings settings, Dataset<Row> rows, StructType added, List<Column> values) {
    return of(
        call, settings, rows, InputColumn.columns(call.inputOrStream().columns()), added, values);
  }

  /**
   * Finishes rows in which the input's columns have been rebuilt as {@code original}. Values beyond
   * the added columns are left out.
   */
  public static Dataset<Row> of(
      Call call,
      Settings settings,
      Dataset<Row> rows,
      List<Column> original,
      StructType added,
      List<Column> values) {
    String prefix = call.get(Parameters.PREFIX);
    List<Column> output = new ArrayList<>(original);
    for (int i = 0; i < added.size(); i++) {
      String name = prefix + added.fieldNames()[i];
      if (call.inputOrStream().has(name)) {
        throw call.error(
            "the input already has a column named "
                + Values.show(name)
                + ". Set "
                + (prefix.isEmpty() ? "a" : "another")
                + " prefix, such as prefix => 'new_', for the added columns.");
      }
      output.add(
          i == 0
              ? values.get(i).as(name, Provenance.of(settings).toMetadata())
              : values.get(i).as(name));
    }
    return rows.select(Columns.array(output));
  }

  /**
   * Finishes the rows that a {@link Stage} returned for each group: its columns, then the added.
   */
  public static Dataset<Row> ofSummary(
      Call call, Settings settings, Dataset<Row> judged, StructType added) {
    List<InputColumn> groups = call.groups();
    List<Column> output = InputColumn.named(groups, Stage.groupOutputs(groups.size()));
    for (String own : added.fieldNames()) {
      String name = call.get(Parameters.PREFIX) + own;
      if (groups.stream().anyMatch(group -> call.input().sameName(group.outputName(), name))) {
        throw call.error(
            "group_by has a column named "
                + Values.show(name)
                + ". Set a prefix, such as prefix => 'new_', for the added columns.");
      }
      output.add(
          own.equals(FLAG.label())
              ? Stage.output(own).as(name, Provenance.of(settings).toMetadata())
              : Stage.output(own).as(name));
    }
    return judged.select(Columns.array(output));
  }
}
