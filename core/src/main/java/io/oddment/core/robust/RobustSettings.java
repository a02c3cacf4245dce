package io.oddment.core.robust;

import io.oddment.core.Direction;
import io.oddment.core.Tolerance;
import io.oddment.core.arima.Order;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of the robust method.
 *
 * @param order null to choose it from the data
 * @param minChange null to learn it from the series
 * @param seasonLength 0 for none
 */
public record RobustSettings(
    String column,
    int window,
    double confidence,
    @Nullable Order order,
    @Nullable Tolerance minChange,
    int seasonLength,
    int lookahead,
    Direction direction)
    implements Serializable {
  /** Enough for four coefficients to be good to about 0.06, and few enough to follow a change. */
  public static final int DEFAULT_WINDOW = 256;

  /** One suspect in ten thousand Gaussian readings, the rate that the learned limit aims at too. */
  public static final double DEFAULT_CONFIDENCE = 0.9999;

  /** A fault can be told from a new level if it ends within this many readings. */
  public static final int DEFAULT_LOOKAHEAD = 64;
}
