package io.oddment.functions.monitor;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Matches stored column names with the input's, as Spark matches names. */
public record Spellings(List<String> ofInput, boolean isCaseSensitive) implements Serializable {
  /** A name that the input does not have stays as it is. */
  public String of(String name) {
    return isCaseSensitive
        ? name
        : ofInput.stream().filter(name::equalsIgnoreCase).findFirst().orElse(name);
  }

  /** Likewise for many names, of which those that match each other get the first one's spelling. */
  public UnaryOperator<String> remembering() {
    if (isCaseSensitive) {
      return UnaryOperator.identity();
    }
    Map<String, String> first = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    ofInput.forEach(name -> first.putIfAbsent(name, name));
    Map<String, String> known = new HashMap<>();
    return name -> known.computeIfAbsent(name, unused -> first.computeIfAbsent(name, same -> name));
  }
}
