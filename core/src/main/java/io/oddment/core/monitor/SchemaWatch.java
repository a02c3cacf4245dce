package io.oddment.core.monitor;

import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares a column's type with that of the last load, so that a change is flagged once. */
final class SchemaWatch implements Watch {
  private final Metric metric;
  private @Nullable String type;

  SchemaWatch(Metric metric) {
    this.metric = metric;
  }

  @Override
  public void judge(Occasion occasion, List<Finding> out) {
    String column = occasion.column();
    String now = typeAt(occasion);
    Measurement present =
        new Measurement(column, metric, now == null ? type : now, now == null ? 0 : 1);
    if (Objects.equals(now, type)) {
      if (now != null) {
        out.add(Finding.exact(present));
      }
    } else if (now == null) {
      out.add(
          Finding.certain(present, 1, column + " has gone; it was a column of type " + type + "."));
    } else if (type == null) {
      out.add(Finding.certain(present, 0, column + " is a new column of type " + now + "."));
    } else {
      out.add(
          Finding.certain(present, 0, column + " has the type " + now + "; it was " + type + "."));
    }
  }

  @Override
  public void learn(Occasion occasion) {
    type = typeAt(occasion);
  }

  @Override
  public void startNorm(long period) {
    // Any type that is learned is the norm.
  }

  @Override
  public boolean couldShowFault(Occasion occasion) {
    return true;
  }

  /**
   * The column's type, or null if it is absent. Stored output lists a column that has gone under
   * its last type with the value 0, so only a 1 counts.
   */
  private @Nullable String typeAt(Occasion occasion) {
    for (Map.Entry<String, Double> entry : occasion.measures().details(metric).entrySet()) {
      if (entry.getValue() == 1) {
        return entry.getKey();
      }
    }
    return null;
  }
}
