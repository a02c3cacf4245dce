package io.oddment.watch.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Lists and opens the tables and views of a session. */
public record Catalog(SparkSession session) {
  /** Those that a pattern matches now. A schema that does not exist has none. */
  public List<TableName> list(TableName pattern) {
    List<String> parts = pattern.parts();
    List<TableName> found = List.of(new TableName(List.of()));
    for (int i = 0; i < parts.size(); i++) {
      String part = parts.get(i);
      boolean isLast = i == parts.size() - 1;
      found =
          found.stream()
              .flatMap(
                  parent ->
                      (isLast
                              ? tablesIn(parent)
                              : part.contains("*") ? schemasIn(parent) : Stream.of(part))
                          .filter(name -> TableName.matches(part, name))
                          .map(parent::child))
              .distinct()
              .toList();
    }
    return found;
  }

  /** Nothing if there is no such table. */
  public Optional<Dataset<Row>> open(TableName name) {
    try {
      // A server that lives for days would else go by its old list of the table's files.
      session.catalog().refreshTable(name.sql());
      return Optional.of(session.table(name.sql()));
    } catch (Exception failure) {
      if (!exists(name)) {
        return Optional.empty();
      }
      throw failure;
    }
  }

  public boolean exists(TableName name) {
    try {
      return session.catalog().tableExists(name.sql());
    } catch (Exception failure) {
      if (isMissingSchema(failure)) {
        return false;
      }
      throw failure;
    }
  }

  /** Temporary views belong to no schema. The catalogs of plugins list their views apart. */
  private Stream<String> tablesIn(TableName schema) {
    List<Row> rows = new ArrayList<>(show("TABLES", schema));
    if (!schema.parts().isEmpty() && isPluginCatalog(schema.parts().get(0))) {
      rows.addAll(viewsIn(schema));
    }
    return rows.stream()
        .filter(
            row -> schema.parts().isEmpty() || !row.getBoolean(2) || !row.getString(0).isEmpty())
        .map(row -> row.getString(1));
  }

  private boolean isPluginCatalog(String name) {
    return session.conf().getOption("spark.sql.catalog." + name).isDefined();
  }

  private List<Row> viewsIn(TableName schema) {
    try {
      return show("VIEWS", schema);
    } catch (Exception failure) {
      // These say that the catalog has no views.
      if (failure instanceof AnalysisException
          || failure instanceof UnsupportedOperationException) {
        return List.of();
      }
      throw failure;
    }
  }

  private Stream<String> schemasIn(TableName parent) {
    return show("NAMESPACES", parent).stream()
        .map(row -> TableName.parse(row.getString(0)).parts())
        .map(parts -> parts.get(parts.size() - 1));
  }

  private List<Row> show(String what, TableName parent) {
    try {
      return session
          .sql("SHOW " + what + (parent.parts().isEmpty() ? "" : " IN " + parent.sql()))
          .collectAsList();
    } catch (Exception failure) {
      if (isMissingSchema(failure)) {
        return List.of();
      }
      throw failure;
    }
  }

  /** Spark and Iceberg each have exceptions of their own for it. */
  private static boolean isMissingSchema(Exception failure) {
    return failure.getClass().getSimpleName().matches("NoSuch(Database|Namespace)Exception");
  }
}
