package io.oddment.core.cause;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The count, sum or ratio that is explained, with the names that reasons use for its columns.
 *
 * @param value the column that is summed, or null if rows are counted
 * @param per the denominator, if it is a ratio
 */
public record Measure(@Nullable String value, @Nullable String per) implements Serializable {
  boolean isRatio() {
    return per != null;
  }
}
