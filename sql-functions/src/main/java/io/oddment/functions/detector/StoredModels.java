package io.oddment.functions.detector;

import static java.util.Objects.requireNonNullElse;
import static org.apache.spark.sql.functions.first;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.model.Model;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** The rows of {@code model => TABLE(m)}, read at analysis and checked against the input. */
public final class StoredModels<M extends Model> {
  private static final String COLUMN = "model";

  /** What a function that fits models returns. */
  public static final Output OUTPUT =
      Output.GROUPS.add(
          COLUMN,
          StringType,
          "the group's model, as JSON; give these rows to the detector as model => TABLE(...)");

  public static final Parameter<Argument.Table> PARAMETER =
      Parameter.table(
          "model",
          "the rows that sigma_fit or kmeans_fit returned, as TABLE(...); they supply the columns"
              + " and settings");

  private static final int MAX_MODELS = 100_000;
  private static final long MAX_CHARACTERS = 200_000_000;

  private final M first;
  private final List<InputColumn> groups;
  private final Dataset<Row> byGroup;

  /**
   * Reads the models that a fit function made.
   *
   * @param columnsOf what all the models of one table must agree on
   */
  public StoredModels(Call call, Class<M> type, String fitFunction, Function<M, ?> columnsOf) {
    call.refuseAllBut(
        "with model, which supplies the columns and settings",
        Parameters.INPUT,
        PARAMETER,
        Parameters.PREFIX,
        Parameters.DETAILS);
    if (call.get(PARAMETER).readsOuterCte()) {
      throw call.error(
          "model is read before the query runs, so it cannot come from a WITH clause. Use a table,"
              + " a view, or TABLE(SELECT ...).");
    }
    Input table = call.table(PARAMETER);
    InputColumn text = table.resolve(PARAMETER.name(), COLUMN);
    if (!text.isText()) {
      throw call.wrongType(
          PARAMETER, text, "the text that " + fitFunction + " returns", "Pass its rows unchanged.");
    }
    int position = table.columns().indexOf(text);
    List<InternalRow> rows = collect(call, table.rows(), position);
    Function<InternalRow, M> parse =
        row ->
            Values.as(type, Model.fromJson(requireNonNullElse(Rows.text(row, position), "")))
                .orElseThrow(
                    () ->
                        call.error(
                            "the model is another detector's. Use rows from " + fitFunction + "."));
    this.first = parse.apply(rows.get(0));
    for (InternalRow row : rows.subList(1, rows.size())) {
      M model = parse.apply(row);
      if (!model.groupBy().equals(first.groupBy())
          || !columnsOf.apply(model).equals(columnsOf.apply(first))) {
        throw call.error(
            "the models were fitted on different columns. Pass the rows of one call of "
                + fitFunction
                + ".");
      }
    }
    this.groups =
        first.groupBy().stream()
            .map(name -> call.inputOrStream().resolve("the model", name))
            .toList();
    this.byGroup = keyed(call, table, Rows.asTable(rows, table.rows()), position);
  }

  public M first() {
    return first;
  }

  /** The settings that every call with models has. */
  public Settings settingsOf(Call call) {
    return call.settings()
        .only(PARAMETER, Parameters.PREFIX, Parameters.DETAILS)
        .with(Parameters.GROUP_BY, first.groupBy());
  }

  public Dataset<Row> annotate(
      Call call,
      Settings settings,
      List<Column> arguments,
      StructType added,
      Stage.ModelFunction function) {
    Stage stage =
        Stage.over(call.inputOrStream().rows())
            .groupedBy(InputColumn.columns(groups))
            .reading(arguments);
    return DetectorOutput.of(call, settings, stage.annotate(added, byGroup, function), added);
  }

  private static List<InternalRow> collect(Call call, Dataset<Row> table, int textPosition) {
    List<InternalRow> rows = Rows.collect(table.limit(MAX_MODELS + 1));
    if (rows.isEmpty()) {
      throw call.error("the model table has no rows. Fit on a table that has some.");
    }
    long characters =
        rows.stream()
            .filter(row -> !row.isNullAt(textPosition))
            .mapToLong(row -> row.getUTF8String(textPosition).numBytes())
            .sum();
    if (rows.size() > MAX_MODELS || characters > MAX_CHARACTERS) {
      throw call.error(
          "the model table has more than "
              + MAX_MODELS
              + " models or "
              + MAX_CHARACTERS
              + " characters. Filter it to the groups at hand, or use baseline instead.");
    }
    return rows;
  }

  private Dataset<Row> keyed(Call call, Input table, Dataset<Row> local, int textPosition) {
    List<Column> columns = Columns.of(local);
    List<Column> keys = new ArrayList<>();
    Dataset<Row> fitting = local;
    for (InputColumn group : groups) {
      InputColumn stored =
          table.counterpart(Parameters.GROUP_BY.name(), group.named(group.outputName()));
      InputColumn own = stored.with(columns.get(table.columns().indexOf(stored)));
      keys.add(own.convertedTo(group));
      fitting = fitting.where(own.fitsIn(group));
    }
    Column key = GroupKeys.of(local, keys);
    List<InternalRow> found = Rows.collect(fitting.select(key));
    if (found.stream().distinct().count() < found.size()) {
      throw call.error(
          "the model table has more than one model for a group. Filter it, for example to the"
              + " latest fit.");
    }
    return fitting.select(key, columns.get(textPosition));
  }
}
