package io.oddment.core.monitor;

import io.oddment.core.profile.Metric;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges one metric of a column, or of the table, from period to period. */
interface Watch {
  /** The watch for a metric's scale. The name is that of a custom metric, and null for others. */
  static Watch of(Metric metric, @Nullable String name, Memory memory) {
    return switch (metric.traits().scale()) {
      case ARRIVALS -> new LoadWatch(metric, memory);
      case FACTOR, AMOUNT, LEVEL -> new LevelWatch(metric, name, memory);
      case SHARE -> new ShareWatch(metric, new Past(memory));
      case PARTS -> new PartsWatch(metric, memory);
      case CHANGING_HASH, STEADY_HASH -> new HashWatch(metric, memory);
      case SCHEMA -> new SchemaWatch(metric);
    };
  }

  /** Adds its findings, and changes nothing that a later verdict depends on. */
  void judge(Occasion occasion, List<Finding> out);

  void learn(Occasion occasion);

  /** Makes the values from a period on the norm. */
  void startNorm(long period);

  /** Whether a fault would show in this period. Only then does a pass mean that it has ended. */
  default boolean couldShowFault(Occasion occasion) {
    return !occasion.isHoliday();
  }
}
