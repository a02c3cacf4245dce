package io.oddment.spark.function;

import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.binding.Argument;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Matches the arguments of a call with the parameters of a {@link Signature}. */
final class Binder {
  private final Signature signature;
  private final Map<String, Object> given = new HashMap<>();

  private Binder(Signature signature) {
    this.signature = signature;
  }

  /** A NULL counts as left out. */
  static Call bind(Signature signature, List<Argument> arguments) {
    Binder binder = new Binder(signature);
    for (int position = 0; position < arguments.size(); position++) {
      binder.bind(position, arguments.get(position));
    }
    Map<String, Input> tables = new HashMap<>();
    binder.given.forEach(
        (name, value) -> {
          if (value instanceof Argument.Table table) {
            tables.put(name, new Input(signature.name(), name, table.rows()));
          }
        });
    return new Call(signature, binder.given, tables);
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

  private RuntimeException error(String message) {
    return AnalysisErrors.raise(signature.name() + ": " + message);
  }
}
