package io.oddment.watch.config;

import static java.util.stream.Collectors.joining;

import io.oddment.functions.monitor.MonitoredTable;
import io.oddment.functions.monitor.TableAnomaly;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.Values;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * How one table is watched.
 *
 * @param given by the name of the setting, as text or as lists of text
 */
public record TableSettings(Map<String, Object> given) {
  public static final Parameter<Duration> SETTLE =
      Parameter.of(
              "settle",
              "how long a period is given to fill",
              "a length of time, such as 6 hours",
              value -> Values.length(value).filter(length -> !length.isNegative()))
          .orElse(Duration.ZERO);
  public static final Parameter<Boolean> SNAPSHOT =
      Parameter.flag("snapshot", "measures the table whole at each run");
  public static final Parameter<Boolean> SKIP =
      Parameter.flag("skip", "leaves the table out").orElse(false);
  public static final Parameter<Boolean> HIDE_VALUES =
      Parameter.flag("hide_values", "keeps the table's values out of alerts").orElse(false);

  public static final Signature OF_MONITOR = new TableAnomaly().signature();

  /** The arguments of {@code table_anomaly} that decide what is measured in a period. */
  public static final List<String> MEASURING = List.of("columns", "exclude", "metrics");

  /** Those that decide how it is judged. */
  public static final List<String> JUDGING =
      List.of("sensitivity", "min_change_percent", "holidays");

  static final List<Parameter<?>> ALL =
      Stream.concat(
              Stream.of(List.of("order_by", "period", "group_by", "since"), MEASURING, JUDGING)
                  .flatMap(List::stream)
                  .<Parameter<?>>map(name -> OF_MONITOR.find(name).orElseThrow()),
              Stream.of(SETTLE, SNAPSHOT, SKIP, HIDE_VALUES))
          .toList();

  public <T> Optional<T> find(Parameter<T> setting) {
    return Optional.ofNullable(given.get(setting.name()))
        .flatMap(setting.converter())
        .or(() -> Optional.ofNullable(setting.fallback()));
  }

  /** The value of a setting that has a default. */
  public <T> T get(Parameter<T> setting) {
    return find(setting).orElseThrow();
  }

  /** The first period that is not yet due at some time. */
  public long firstNotDue(LocalDateTime until) {
    return get(MonitoredTable.PERIOD).numberOf(until.minus(get(SETTLE)));
  }

  /** Text that changes when any of some settings does. */
  public String describe(List<String> names) {
    return names.stream()
        .filter(given::containsKey)
        .map(name -> name + ": " + given.get(name))
        .collect(joining(", "));
  }
}
