package io.oddment.watch.check;

import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.QueryException;
import io.oddment.watch.config.Config;
import io.oddment.watch.source.TableName;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a run is asked to check.
 *
 * @param tables names and patterns; none for those of the configuration
 * @param until null for now
 * @param unopened the views that the caller could not make, by name
 */
public record Request(
    List<TableName> tables,
    Config config,
    @Nullable LocalDateTime until,
    Map<String, Unopened> unopened) {
  /** Why there is no view, and whether that is because its files are not there. */
  public record Unopened(String message, boolean isMissing) {}

  public Request {
    tables = tables.isEmpty() ? config.watched() : tables;
    if (tables.isEmpty()) {
      throw new QueryException(
          "There is nothing to watch. Give tables, such as 'shop.*', or list some under tables in"
              + " the configuration.");
    }
  }

  /** Reads names and patterns, of which one text may hold several between commas. */
  public static List<TableName> namesIn(List<String> texts) {
    return texts.stream()
        .flatMap(text -> ColumnNames.split(text).stream())
        .map(TableName::parse)
        .toList();
  }
}
