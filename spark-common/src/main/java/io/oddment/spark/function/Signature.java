package io.oddment.spark.function;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.catalyst.binding.Help;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The declaration that binding, error messages and {@code DESCRIBE FUNCTION} all come from.
 *
 * @param parameters the first may be given by position; the others go by name
 */
public record Signature(
    String name, String summary, List<Parameter<?>> parameters, Output output, String example) {
  /** Takes single parameters and lists of them. */
  public static Signature of(
      String name,
      String summary,
      String example,
      Output output,
      List<? extends Parameter<?>> first,
      Parameter<?>... rest) {
    List<Parameter<?>> parameters = new ArrayList<>(first);
    parameters.addAll(List.of(rest));
    return new Signature(name, summary, List.copyOf(parameters), output, example);
  }

  public Help help() {
    Parameter<?> first = parameters.get(0);
    String usage =
        name
            + "("
            + (first.equals(Parameters.INPUT) ? "TABLE(t)" : first.name())
            + (parameters.size() > 1 ? ", name => value, ...)" : ")");
    return new Help(
        name,
        usage + " - " + summary,
        parameters.stream().map(Parameter::describe).collect(joining("\n")),
        output.describe(),
        example);
  }

  public Optional<Parameter<?>> find(String parameterName) {
    return parameters.stream()
        .filter(parameter -> parameter.name().equalsIgnoreCase(parameterName))
        .findFirst();
  }
}
