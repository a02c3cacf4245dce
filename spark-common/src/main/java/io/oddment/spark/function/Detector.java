package io.oddment.spark.function;

import java.util.Optional;
import org.apache.spark.sql.types.StructType;

/** A table function whose output has a verdict. */
public interface Detector extends TableFunction {
  /** Each {@link VerdictColumn} that a call without {@code details} can add. */
  StructType added();

  /** Nothing for a detector of a later release. */
  static Optional<Detector> named(String name) {
    return Plugin.all().stream()
        .flatMap(plugin -> plugin.tableFunctions().stream())
        .flatMap(function -> Values.as(Detector.class, function).stream())
        .filter(detector -> detector.signature().name().equals(name))
        .findFirst();
  }
}
