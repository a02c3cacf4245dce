package io.oddment.spark.function;

import static java.util.Objects.requireNonNullElse;

import io.oddment.core.OddmentException;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.binding.Argument;
import io.oddment.spark.catalyst.column.Columns;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** A call of a table function, with its arguments bound to the function's {@link Signature}. */
public final class Call {
  private final Signature signature;
  private final Map<String, Object> given = new LinkedHashMap<>();
  private final Map<String, Object> settings = new HashMap<>();
  private final Map<String, Input> tables = new HashMap<>();

  private Call(Signature signature) {
    this.signature = signature;
  }

  /** Binds the arguments and returns the function's plan. A NULL counts as left out. */
  public static Dataset<Row> run(TableFunction function, List<Argument> arguments) {
    Call call = new Call(function.signature());
    for (int position = 0; position < arguments.size(); position++) {
      call.bind(position, arguments.get(position));
    }
    try {
      return function.plan(call);
    } catch (OddmentException problem) {
      throw call.error(String.valueOf(problem.getMessage()));
    }
  }

  private void bind(int position, Argument argument) {
    String name = argument.name();
    Object value = argument.value();
    if (name == null && position > 0) {
      throw error(
          "argument "
              + (position + 1)
              + ", "
              + Values.show(value)
              + ", has no name. All but the first go by name, as in: "
              + signature.example());
    }
    Parameter<?> parameter = name == null ? signature.parameters().get(0) : declared(name);
    if (value == null) {
      return;
    }
    if (parameter.converter().apply(value).isEmpty()) {
      throw error(
          parameter.name()
              + " must be "
              + parameter.expected()
              + ", but it is "
              + Values.show(value)
              + ".");
    }
    if (given.put(parameter.name(), value) != null) {
      throw error(
          parameter.name()
              + " is given twice. Keep one; PARTITION BY counts as group_by, and ORDER BY as"
              + " order_by.");
    }
    if (value instanceof Argument.Table table) {
      bindClause(parameter, "PARTITION BY", Parameters.GROUP_BY, table.partitionBy());
      bindClause(parameter, "ORDER BY", Parameters.ORDER_BY, table.orderBy());
    }
  }

  private void bindClause(
      Parameter<?> table, String clause, Parameter<?> meaning, List<String> columns) {
    if (columns.isEmpty()) {
      return;
    }
    if (!table.equals(Parameters.INPUT) || signature.find(meaning.name()).isEmpty()) {
      throw error(clause + " has no meaning on " + table.name() + ". Remove it.");
    }
    bind(1, new Argument(meaning.name(), columns));
  }

  private Parameter<?> declared(String name) {
    return signature
        .find(name)
        .orElseThrow(
            () ->
                error(
                    "there is no argument "
                        + Values.show(name)
                        + ". "
                        + Suggestions.forName(
                            name,
                            signature.parameters().stream().map(Parameter::name).toList(),
                            "arguments")));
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
    if (value == null && parameter.isRequired()) {
      throw error(
          parameter.name()
              + " is required: "
              + parameter.description()
              + ". For example: "
              + signature.example());
    }
    Optional<T> result =
        value == null
            ? Optional.ofNullable(parameter.fallback())
            : parameter.converter().apply(value);
    result.ifPresent(
        found ->
            settings.putIfAbsent(
                parameter.name(), requireNonNullElse(value instanceof List ? value : null, found)));
    return result;
  }

  /** The value of an argument that is required, has a default, or is known to be given. */
  public <T> T get(Parameter<T> parameter) {
    return find(parameter).orElseThrow();
  }

  /** The value, or a default that depends on other arguments. */
  public <T> T get(Parameter<T> parameter, T computed) {
    T value = find(parameter).orElse(computed);
    settings.put(parameter.name(), value);
    return value;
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
    return tables.computeIfAbsent(
        parameter.name(), name -> new Input(function(), name, get(parameter).rows()));
  }

  /** The columns of the input that an argument names; none if it is left out. */
  public List<InputColumn> columns(Parameter<ColumnNames> parameter) {
    List<InputColumn> columns =
        find(parameter)
            .map(names -> inputOrStream().resolve(parameter.name(), names))
            .orElse(List.of());
    settings.put(parameter.name(), InputColumn.names(columns));
    return columns;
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
    settings.put(parameter.name(), columns.get(0).name());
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
   * The arguments that the function has read so far, with defaults filled in, in declared order.
   */
  public Map<String, Object> settings() {
    Map<String, Object> ordered = new LinkedHashMap<>();
    for (Parameter<?> parameter : signature.parameters()) {
      if (!parameter.equals(Parameters.INPUT) && settings.containsKey(parameter.name())) {
        ordered.put(parameter.name(), settings.get(parameter.name()));
      }
    }
    return ordered;
  }

  /** Adds a setting that came from somewhere other than the call, such as a model. */
  public void recordSetting(String name, Object value) {
    settings.put(name, value);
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
