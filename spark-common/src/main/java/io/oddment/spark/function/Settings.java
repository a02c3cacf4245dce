package io.oddment.spark.function;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The arguments that a result was computed with, defaults included, for its {@link Provenance}. */
public record Settings(Signature signature, Map<String, Object> values) {
  public Settings {
    values = Map.copyOf(values);
  }

  /** Adds a value that the function worked out or took from a model; null adds nothing. */
  public Settings with(Parameter<?> parameter, @Nullable Object value) {
    Map<String, Object> more = new HashMap<>(values);
    if (value != null) {
      more.put(parameter.name(), value);
    }
    return new Settings(signature, more);
  }

  /** Drops the defaults of arguments that do not apply to this call. */
  public Settings without(Parameter<?>... parameters) {
    Map<String, Object> fewer = new HashMap<>(values);
    fewer.keySet().removeAll(namesOf(parameters));
    return new Settings(signature, fewer);
  }

  /** Drops all but these. */
  public Settings only(Parameter<?>... parameters) {
    Map<String, Object> fewer = new HashMap<>(values);
    fewer.keySet().retainAll(namesOf(parameters));
    return new Settings(signature, fewer);
  }

  Map<String, Object> inDeclaredOrder() {
    Map<String, Object> ordered = new LinkedHashMap<>();
    for (Parameter<?> parameter : signature.parameters()) {
      Object value = values.get(parameter.name());
      if (value != null) {
        ordered.put(parameter.name(), value);
      }
    }
    return ordered;
  }

  private static List<String> namesOf(Parameter<?>... parameters) {
    return Arrays.stream(parameters).map(Parameter::name).toList();
  }
}
