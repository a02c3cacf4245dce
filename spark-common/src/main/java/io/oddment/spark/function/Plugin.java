package io.oddment.spark.function;

import io.oddment.spark.catalyst.binding.Registrar;
import java.util.List;
import java.util.ServiceLoader;

/** What a module adds to Spark. Implementations are found by {@link ServiceLoader}. */
public interface Plugin {
  List<TableFunction> tableFunctions();

  /** Adds anything other than table functions. */
  default void extend(Registrar registrar) {}

  static List<Plugin> all() {
    return ServiceLoader.load(Plugin.class, Plugin.class.getClassLoader()).stream()
        .map(ServiceLoader.Provider::get)
        .toList();
  }
}
