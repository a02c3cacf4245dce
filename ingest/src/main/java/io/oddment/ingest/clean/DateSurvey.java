package io.oddment.ingest.clean;

import io.oddment.ingest.text.DateEvidence;
import io.oddment.ingest.text.TimeText;
import java.io.Serializable;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Finds what each time shows about the order of day and month. Spark's generated code calls it, so
 * it must be public.
 */
public final class DateSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  // Rows mostly come in time order, so most have the date of the row before.
  private transient @Nullable Seen latest;

  private record Seen(UTF8String start, int evidence) {}

  public int evidence(UTF8String text) {
    Seen seen = latest;
    if (seen != null && text.startsWith(seen.start())) {
      return seen.evidence();
    }
    TimeText time = TimeText.scan(text.toString().strip());
    int found = time == null ? 0 : DateEvidence.of(time);
    int evidence = DateEvidence.isContradictory(found) ? 0 : found;
    if (time != null && time.hasTime()) {
      latest = new Seen(UTF8String.fromString(time.beforeHour()), evidence);
    }
    return evidence;
  }

  /** Spark reuses a plan only if it equals another. */
  @Override
  public boolean equals(Object other) {
    return other instanceof DateSurvey;
  }

  @Override
  public int hashCode() {
    return 0;
  }
}
