package io.oddment.watch.store;

import io.oddment.core.monitor.Feedback;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a person said of an incident, and when. */
public record Acknowledgement(long incident, Verdict verdict, @Nullable String note, Instant at) {
  /** The first three are those of {@code table_anomaly}'s feedback. */
  public enum Verdict {
    NEW_NORMAL,
    ONE_OFF,
    FAULT,
    MUTE,
    UNMUTE;

    /** Nothing for one that changes no verdict. */
    public Optional<Feedback.Verdict> asFeedback() {
      return this == MUTE || this == UNMUTE
          ? Optional.empty()
          : Optional.of(Feedback.Verdict.valueOf(name()));
    }
  }
}
