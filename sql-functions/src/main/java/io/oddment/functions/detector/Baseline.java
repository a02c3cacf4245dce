package io.oddment.functions.detector;

import static java.util.stream.Collectors.toCollection;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;

import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** The rows that a detector learns from: those of {@code baseline}, or else the input itself. */
public final class Baseline {
  private static final String MARK = "_oddment_is_input";

  private final Call call;
  private final Input table;

  private Baseline(Call call, Input table) {
    this.call = call;
    this.table = table;
  }

  public static Baseline of(Call call) {
    return new Baseline(
        call, call.has(Parameters.BASELINE) ? call.table(Parameters.BASELINE) : call.input());
  }

  public boolean isInput() {
    return !call.has(Parameters.BASELINE);
  }

  /** The baseline's column of the same name as one of the input. */
  public InputColumn column(String argument, InputColumn ofInput) {
    return isInput() ? ofInput : table.counterpart(argument, ofInput);
  }

  /** The baseline's columns of {@code group_by}, in the types that they have in the input. */
  public List<Column> groups() {
    return call.groups().stream().map(this::converted).toList();
  }

  /** The baseline, less any rows whose group the input's types cannot hold. */
  public Dataset<Row> rows() {
    Dataset<Row> rows = table.rows();
    for (InputColumn group : isInput() ? List.<InputColumn>of() : call.groups()) {
      rows = rows.where(column(Parameters.GROUP_BY.name(), group).fitsIn(group));
    }
    return rows;
  }

  private Column converted(InputColumn group) {
    return isInput()
        ? group.column()
        : column(Parameters.GROUP_BY.name(), group).convertedTo(group);
  }

  /**
   * Stacks the baseline under the input, so that one sort brings a group's rows of both together.
   * Each side brings the same working columns; the input's own columns are NULL in baseline rows.
   */
  public Stacked stack(Dataset<Row> input, List<Column> ofInput, List<Column> ofBaseline) {
    if (isInput()) {
      return new Stacked(input, ofInput, lit(true));
    }
    List<Column> top = new ArrayList<>(Columns.of(input));
    List<Column> bottom =
        Arrays.stream(input.schema().fields())
            .map(field -> lit(null).cast(field.dataType()))
            .collect(toCollection(ArrayList::new));
    List<Column> working = new ArrayList<>();
    for (Column column : ofInput) {
      String name = "_oddment_working" + working.size();
      top.add(column.as(name));
      working.add(col(name));
    }
    top.add(lit(true).as(MARK));
    bottom.addAll(ofBaseline);
    bottom.add(lit(false));
    return new Stacked(
        input.select(Columns.array(top)).union(rows().select(Columns.array(bottom))),
        working,
        col(MARK));
  }

  /** The rows of both tables, their working columns, and which table a row came from. */
  public record Stacked(Dataset<Row> rows, List<Column> working, Column isInput) {}
}
