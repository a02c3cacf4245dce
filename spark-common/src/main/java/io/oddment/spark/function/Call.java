package io.oddment.spark.function;

import io.oddment.core.OddmentException;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A call of a table function, with its arguments bound to the function's {@link Signature}.
 *
 * @param given the values by parameter name, as they were written
 * @param tables those of them that are tables
 */
public record Call(Signature signature, Map<String, Object> given, Map<String, Input> tables) {
  public Call {
    given = Map.copyOf(given);
    tables = Map.copyOf(tables);
  }

  /** Binds some arguments. A NULL counts as left out. */
  public static Call of(Signature signature, List<Argument> arguments) {
    return Binder.bind(signature, arguments);
  }

  /** Binds the arguments and returns the function's plan. */
  public static Dataset<Row> run(TableFunction function, List<Argument> arguments) {
    Call call = of(function.signature(), arguments);
    try {
      return function.plan(call);
    } catch (OddmentException problem) {
      throw call.error(String.valueOf(problem.getMessage()));
    }
  }

  public String function() {
    return signature.name();
  }

  public boolean has(Parameter<?> parameter) {
    return given.containsKey(parameter.name());
  }

  /** The value or the constant default, if there is either. */
  public <T> Optional<T> find(Parameter<T> parameter) {
    Object value = given.get(parameter.name());
    if (value != null) {
      return parameter.converter().apply(value);
    }
    if (parameter.isRequired()) {
      throw missing(parameter);
    }
    return Optional.ofNullable(parameter.fallback());
  }

  private RuntimeException missing(Parameter<?> parameter) {
    return error(
        parameter.name()
            + " is required: "
            + parameter.description()
            + ". For example: "
            + signature.example());
  }

  /** The value of an argument that is required, has a default, or is known to be given. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter).orElseThrow();
  }

  /** The value, or a default that depends on other arguments. */
  public <T> T get(Parameter<T> parameter, T computed) {
    return find(parameter).orElse(computed);
  }

  /** The input, which must not be a stream. */
  public Input input() {
    return table(Parameters.INPUT);
  }

  public Input table(Parameter<Argument.Table> parameter) {
    Input table = tableOrStream(parameter);
    if (table.rows().isStreaming()) {
      throw error(
          "the "
              + parameter.name()
              + " is a stream, which this call cannot take. Streams work with model => TABLE(...)"
              + " in outlier_sigma and kmeans_anomaly, and with lookahead => 0 in arima_anomaly's"
              + " robust method.");
    }
    return table;
  }

  public Input inputOrStream() {
    return tableOrStream(Parameters.INPUT);
  }

  private Input tableOrStream(Parameter<Argument.Table> parameter) {
    return Optional.ofNullable(tables.get(parameter.name())).orElseThrow(() -> missing(parameter));
  }

  /** The columns of the input that an argument names; none if it is left out. */
  public List<InputColumn> columns(Parameter<ColumnNames> parameter) {
    return find(parameter)
        .map(names -> inputOrStream().resolve(parameter.name(), names))
        .orElse(List.of());
  }

  /** The one column that an argument names. */
  public InputColumn column(Parameter<ColumnNames> parameter) {
    List<InputColumn> columns = columns(parameter);
    if (columns.size() != 1) {
      throw error(
          parameter.name()
              + " must name one column, but it names "
              + columns.size()
              + ": "
              + InputColumn.names(columns)
              + ".");
    }

    return columns.get(0);
  }

  public InputColumn numericColumn(Parameter<ColumnNames> parameter) {
    InputColumn column = column(parameter);
    if (!column.isNumeric()) {
      throw wrongType(parameter, column, "a numeric column", "CAST it inside TABLE(SELECT ...).");
    }
    return column;
  }

  /** The columns of {@code group_by}. */
  public List<InputColumn> groups() {
    List<InputColumn> groups = columns(Parameters.GROUP_BY);
    for (InputColumn group : groups) {
      if (!Columns.canSort(group.type())) {
        throw wrongType(
            Parameters.GROUP_BY, group, "a column that GROUP BY accepts", "Group by a part of it.");
      }
    }
    return groups;
  }

  /** Fails where an administrator has turned off SQL on files. */
  public void requirePathAccess(String path) {
    if (!Boolean.parseBoolean(SparkSession.active().conf().get("spark.sql.runSQLOnFiles"))) {
      throw error(
          "the path "
              + Values.show(path)
              + " cannot be read, because spark.sql.runSQLOnFiles is false. Ask for it to be"
              + " registered as a table.");
    }
  }

  /** Fails if any of these arguments is given. */
  public void refuse(String circumstance, Parameter<?>... parameters) {
    for (Parameter<?> parameter : parameters) {
      if (has(parameter)) {
        throw error(
            parameter.name()
                + " => "
                + Values.show(given.get(parameter.name()))
                + " cannot be used "
                + circumstance
                + ". Remove it.");
      }
    }
  }

  /** Fails if any argument but these is given. */
  public void refuseAllBut(String circumstance, Parameter<?>... allowed) {
    List<Parameter<?>> others = new ArrayList<>(signature.parameters());
    others.removeAll(List.of(allowed));
    refuse(circumstance, others.toArray(Parameter<?>[]::new));
  }

  /**
   * The given arguments and the constant defaults. Columns are left to the function, which knows
   * what they resolve to.
   */
  public Settings settings() {
    Map<String, Object> values = new HashMap<>();
    for (Parameter<?> parameter : signature.parameters()) {
      Object written = given.get(parameter.name());
      Object value = written == null ? parameter.fallback() : get(parameter);
      if (value != null && !(value instanceof ColumnNames) && !parameter.equals(Parameters.INPUT)) {
        values.put(parameter.name(), written instanceof List ? written : value);
      }
    }
    return new Settings(signature, values);
  }

  public RuntimeException wrongType(
      Parameter<?> parameter, InputColumn column, String expected, String remedy) {
    return error(
        parameter.name()
            + " must be "
            + expected
            + ", but "
            + Values.show(column.name())
            + " is "
            + column.type().sql()
            + ". "
            + remedy);
  }

  /** Throws an {@code AnalysisException}; the return type lets callers write {@code throw}. */
  public RuntimeException error(String message) {
    return AnalysisErrors.raise(function() + ": " + message);
  }
}
