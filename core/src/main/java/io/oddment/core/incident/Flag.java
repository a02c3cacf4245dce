package io.oddment.core.incident;

import io.oddment.core.monitor.Finding;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * One flagged metric of one period.
 *
 * @param segment null for a table that has none
 */
public record Flag(@Nullable String segment, long period, Finding finding, double strength)
    implements Serializable {
  public Measurement measurement() {
    return finding.measurement();
  }

  public Metric metric() {
    return finding.measurement().metric();
  }

  /** Whether it is far enough past its limit to be no borderline case. */
  boolean isClear() {
    return finding.score() >= Finding.CERTAIN;
  }

  /** Whether it says that no rows came. */
  public boolean isOfEmptyPeriod() {
    return metric() == Metric.ROW_COUNT && measurement().value() == 0;
  }

  public Place place() {
    return new Place(segment, measurement().column(), metric().traits().kind());
  }
}
