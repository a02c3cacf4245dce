package io.oddment.watch.config;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import io.oddment.functions.profile.WatchedColumns;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Suggestions;
import io.oddment.spark.function.Values;
import io.oddment.watch.source.TableName;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.Load;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;

/** A configuration: {@code defaults}, and {@code tables} by name or pattern. */
public final class Config {
  public static final Config NONE = new Config(Map.of(), Map.of());

  private static final List<String> SECTIONS = List.of("defaults", "tables");
  private static final String EXCLUDE = WatchedColumns.EXCLUDE.name();

  private final Map<String, Object> defaults;
  private final Map<TableName, Map<String, Object>> tables;

  private Config(Map<String, Object> defaults, Map<TableName, Map<String, Object>> tables) {
    this.defaults = defaults;
    this.tables = tables;
  }

  /** Whether some text is a configuration itself, and not the path of one. */
  public static boolean isYaml(String text) {
    return text.isBlank()
        || text.strip().startsWith("{")
        || text.contains("\n")
        || text.contains(": ");
  }

  public static Config read(String path, SparkSession session) {
    org.apache.hadoop.fs.Path file = new org.apache.hadoop.fs.Path(path);
    try (InputStream in =
        file.getFileSystem(Sessions.hadoopConfiguration(session, Map.of())).open(file)) {
      return parse(new String(in.readAllBytes(), UTF_8));
    } catch (IOException e) {
      throw new QueryException(
          "Could not read the configuration " + path + ": " + e.getMessage() + ". Check its path.",
          e);
    }
  }

  /** Refuses whatever it would have to ignore. */
  public static Config parse(String yaml) {
    Map<String, @Nullable Object> sections = mapOf(load(yaml), "The configuration");
    for (String name : sections.keySet()) {
      if (!SECTIONS.contains(name)) {
        throw new QueryException(
            "The configuration has no section "
                + Values.show(name)
                + ". "
                + Suggestions.forName(name, SECTIONS, "sections"));
      }
    }
    Map<TableName, Map<String, Object>> tables = new LinkedHashMap<>();
    mapOf(sections.get("tables"), "The section tables")
        .forEach((name, settings) -> tables.put(TableName.parse(name), settingsIn(settings, name)));
    return new Config(settingsIn(sections.get("defaults"), "defaults"), tables);
  }

  /** The names and patterns under {@code tables}, but for those that only leave tables out. */
  public List<TableName> watched() {
    return tables.keySet().stream()
        .filter(
            name -> !new TableSettings(requireNonNull(tables.get(name))).get(TableSettings.SKIP))
        .toList();
  }

  /** The defaults, overruled by each pattern that matches in turn, and then by the table's name. */
  public TableSettings settingsOf(TableName table) {
    Map<String, Object> merged = new HashMap<>(defaults);
    tables.entrySet().stream()
        .filter(entry -> entry.getKey().matches(table))
        .sorted(Comparator.comparing(entry -> !entry.getKey().isPattern()))
        .forEach(entry -> merged.putAll(entry.getValue()));
    return new TableSettings(merged);
  }

  /** Whether a table's {@code exclude} was written for it alone, and not for many. */
  public boolean hasOwnExclude(TableName table) {
    return tables.entrySet().stream()
        .anyMatch(
            entry ->
                !entry.getKey().isPattern()
                    && entry.getKey().matches(table)
                    && entry.getValue().containsKey(EXCLUDE));
  }

  private static @Nullable Object load(String yaml) {
    try {
      return new Load(LoadSettings.builder().setLabel("the configuration").build())
          .loadFromString(yaml);
    } catch (YamlEngineException malformed) {
      throw new QueryException(
          "The configuration is not valid YAML: "
              + String.valueOf(malformed.getMessage()).strip().replaceAll("\\s+", " ")
              + ". A name that starts with * needs quotes.");
    }
  }

  private static Map<String, @Nullable Object> mapOf(@Nullable Object node, String what) {
    Map<String, @Nullable Object> entries = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> map) {
      map.forEach((key, value) -> entries.put(String.valueOf(key), value));
    } else if (node != null) {
      throw new QueryException(
          what
              + " must map names to values, as in {tables: {shop.orders: {order_by: ts}}}, but it"
              + " is "
              + Values.show(node)
              + ".");
    }
    return entries;
  }

  private static Map<String, Object> settingsIn(@Nullable Object node, String owner) {
    Map<String, Object> settings = new HashMap<>();
    mapOf(node, "The entry " + owner)
        .forEach(
            (name, written) -> {
              Parameter<?> setting = settingNamed(name, owner);
              Object value = asText(written);
              if (value == null || setting.converter().apply(value).isEmpty()) {
                throw new QueryException(
                    "In the configuration of "
                        + owner
                        + ", "
                        + name
                        + " must be "
                        + setting.expected()
                        + ", but it is "
                        + Values.show(value)
                        + ".");
              }
              settings.put(name, value);
            });
    if (new TableSettings(settings).find(TableSettings.SNAPSHOT).orElse(false)
        && (settings.containsKey("order_by") || settings.containsKey("since"))) {
      throw new QueryException(
          "The configuration makes "
              + owner
              + " a snapshot, which has no order_by and no since. Remove one or the other.");
    }
    return settings;
  }

  private static Parameter<?> settingNamed(String name, String owner) {
    String remedy =
        TableSettings.OF_MONITOR
                .find(name)
                .filter(argument -> !TableSettings.ALL.contains(argument))
                .isPresent()
            ? "A watch gives that argument to table_anomaly itself, so remove it."
            : Suggestions.forName(
                name, TableSettings.ALL.stream().map(Parameter::name).toList(), "settings");
    return TableSettings.ALL.stream()
        .filter(setting -> setting.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new QueryException(
                    "The configuration of "
                        + owner
                        + " has the unknown setting "
                        + Values.show(name)
                        + ". "
                        + remedy));
  }

  /** Every argument can be read from text, and a column may be named 2024 or true. */
  private static @Nullable Object asText(@Nullable Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Config::asText).toList();
    }
    return value instanceof Number || value instanceof Boolean ? value.toString() : value;
  }
}
