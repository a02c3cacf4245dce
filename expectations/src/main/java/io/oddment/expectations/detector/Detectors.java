package io.oddment.expectations.detector;

import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import io.oddment.core.Status;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.value.Literals;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.function.VerdictColumn;
import io.oddment.spark.function.VerdictColumns;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Calls a table function with an expectation's kwargs as its arguments. */
public final class Detectors {

  /** The kwargs that name a table or view. */
  private static final List<String> TABLE_ARGUMENTS =
      List.of("baseline", "model", "history", "feedback");

  private Detectors() {}

  public static TableFunction named(String name) {
    return Plugin.all().stream()
        .flatMap(plugin -> plugin.tableFunctions().stream())
        .filter(function -> function.signature().name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new QueryException(
                    "This jar has no function "
                        + name
                        + ". Start Spark with the jar of the Python package."));
  }

  /** Every kwarg that has not been read goes to the function, which checks it. */
  public static Dataset<Row> run(
      TableFunction function, Kwargs kwargs, String prefix, List<Argument> more) {
    Dataset<Row> table = kwargs.rowsInScope();
    List<Argument> arguments =
        new ArrayList<>(
            List.of(
                new Argument(null, new Argument.Table(table)),
                new Argument(Parameters.PREFIX.name(), prefix)));
    for (String name : kwargs.unread()) {
      Object given =
          TABLE_ARGUMENTS.contains(name)
              ? new Argument.Table(table.sparkSession().table(kwargs.text(name)))
              : Literals.toJava(kwargs.find(name).orElseThrow());
      arguments.add(new Argument(name, given));
    }
    arguments.addAll(more);
    return Call.run(function, arguments);
  }

  /**
   * Aggregates of a detector's output: its {@code rows}, those {@code flagged}, and its {@code
   * statuses}.
   */
  static List<Column> counts(VerdictColumns verdict) {
    Column[] statuses =
        Arrays.stream(Status.values())
            .map(
                status ->
                    count(when(verdict.get(VerdictColumn.STATUS).equalTo(status.label()), 1))
                        .as(status.label()))
            .toArray(Column[]::new);
    return List.of(
        count(lit(1)).as("rows"),
        count(when(verdict.get(VerdictColumn.FLAG), 1)).as("flagged"),
        struct(statuses).as("statuses"));
  }
}
