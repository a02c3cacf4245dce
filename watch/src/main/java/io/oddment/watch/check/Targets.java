package io.oddment.watch.check;

import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Suggestions;
import io.oddment.watch.config.TableSettings;
import io.oddment.watch.source.Catalog;
import io.oddment.watch.source.TableName;
import io.oddment.watch.store.Ledger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** The tables that a request means: those that are there, and those that should be. */
final class Targets {
  /** Takes the name by which the ledger knows it. */
  record Opened(String key, TableName name, Input input, TableSettings settings) {}

  final List<Opened> opened = new ArrayList<>();
  final List<String> skipped = new ArrayList<>();
  final List<String> gone = new ArrayList<>();

  /** Why some tables could not be opened, and why some names stand for no table. */
  final Map<String, String> failed = new TreeMap<>();

  final Map<String, String> unknown = new TreeMap<>();

  private final Request request;
  private final Catalog catalog;

  /** Names are matched in any letter case, and keep the spelling that the ledger has. */
  private final Map<String, String> known = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  private final Map<String, TableName> wanted = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  Targets(Request request, Catalog catalog, Ledger ledger, Workers workers) {
    this.request = request;
    this.catalog = catalog;
    ledger.tables().forEach(table -> known.put(table.name(), table.name()));
    workers.forEach(
        request.tables(),
        name -> name.isPattern() ? catalog.list(name) : List.of(name),
        this::want);
    List<TableName> onlyConfigured =
        request.config().watched().stream()
            .filter(
                name ->
                    !name.isPattern()
                        && !wanted.containsKey(name.toString())
                        && !known.containsKey(name.toString()))
            .toList();
    workers.forEach(
        onlyConfigured,
        catalog::exists,
        (name, exists) -> {
          if (!Boolean.TRUE.equals(exists.value())) {
            unknown.put(
                name.toString(),
                "The configuration names this table, but there is none. " + suggestion(name));
          }
        });
    List<TableName> watched = new ArrayList<>();
    for (TableName name : wanted.values()) {
      if (request.config().settingsOf(name).get(TableSettings.SKIP)) {
        skipped.add(keyOf(name));
      } else {
        watched.add(name);
      }
    }
    workers.forEach(watched, this::open, this::sort);
    opened.replaceAll(this::withoutIdleExclusions);
  }

  private void want(TableName pattern, Workers.Attempt<List<TableName>> listed) {
    if (listed.value() == null) {
      // A catalog that does not answer has not lost its tables.
      unknown.put(pattern.toString(), "The tables could not be listed: " + listed.error());
      return;
    }
    List<TableName> names = new ArrayList<>(listed.value());
    Stream.concat(
            known.keySet().stream().map(TableName::parse),
            request.unopened().keySet().stream().map(name -> new TableName(List.of(name))))
        .filter(pattern::matches)
        .forEach(names::add);
    if (names.isEmpty()) {
      unknown.put(
          pattern.toString(),
          "No table matches this pattern. Check the name of the schema, and the catalog's"
              + " settings.");
    }
    names.forEach(name -> wanted.putIfAbsent(name.toString(), name));
  }

  private Optional<Opened> open(TableName name) {
    Request.Unopened unopened = unopened(name);
    if (unopened != null && (!unopened.isMissing() || !known.containsKey(name.toString()))) {
      throw new QueryException(unopened.message());
    }
    return (unopened == null ? catalog.open(name) : Optional.<Dataset<Row>>empty())
        .map(
            rows ->
                new Opened(
                    keyOf(name),
                    name,
                    new Input("watch_tables", "table", rows),
                    request.config().settingsOf(name)));
  }

  private Request.@Nullable Unopened unopened(TableName name) {
    return name.parts().size() == 1 ? request.unopened().get(name.parts().get(0)) : null;
  }

  private void sort(TableName name, Workers.Attempt<Optional<Opened>> attempt) {
    Optional<Opened> table = attempt.value();
    if (table == null) {
      failed.put(keyOf(name), String.valueOf(attempt.error()));
    } else if (table.isPresent()) {
      opened.add(table.get());
    } else if (known.containsKey(name.toString())) {
      gone.add(keyOf(name));
    } else {
      unknown.put(name.toString(), "There is no such table or view. " + suggestion(name));
    }
  }

  private String suggestion(TableName name) {
    List<String> parts = new ArrayList<>(name.parts());
    parts.set(parts.size() - 1, "*");
    try {
      List<String> beside =
          catalog.list(new TableName(parts)).stream().map(TableName::toString).toList();
      return beside.isEmpty()
          ? "Check its name."
          : Suggestions.forName(name.toString(), beside, "tables");
    } catch (Exception failure) {
      return "Nor could its schema be listed: " + Workers.describe(failure);
    }
  }

  /**
   * An exclusion that was written for many tables holds for those that have the column. One that no
   * table has stays, and is refused.
   */
  private Opened withoutIdleExclusions(Opened table) {
    Optional<ColumnNames> excluded = table.settings().find(WatchedColumns.EXCLUDE);
    if (excluded.isEmpty() || request.config().hasOwnExclude(table.name())) {
      return table;
    }
    Map<String, Object> given = new HashMap<>(table.settings().given());
    given.put(
        WatchedColumns.EXCLUDE.name(),
        excluded.get().texts().stream()
            .flatMap(
                text ->
                    table.input().has(text) ? Stream.of(text) : ColumnNames.split(text).stream())
            .filter(
                column ->
                    has(table, column) || opened.stream().noneMatch(other -> has(other, column)))
            .toList());
    return new Opened(table.key(), table.name(), table.input(), new TableSettings(given));
  }

  private static boolean has(Opened table, String reference) {
    return table.input().has(reference)
        || Columns.parseReference(reference)
            .filter(path -> !path.isEmpty() && table.input().has(path.get(0)))
            .isPresent();
  }

  private String keyOf(TableName name) {
    return known.getOrDefault(name.toString(), name.toString());
  }
}
