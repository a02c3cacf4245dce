package io.oddment.watch.store;

import io.oddment.core.monitor.Feedback;
import io.oddment.core.profile.Metric;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * An incident, with what people have said of it.
 *
 * @param said in the order in which they said it
 * @param isSkipped whether its table is no longer watched
 */
public record Standing(Incident incident, List<Acknowledgement> said, boolean isSkipped) {
  /**
   * The order in which incidents are shown: by need of a person, then the strongest and the latest.
   */
  public static final Comparator<Standing> WORST_FIRST =
      Comparator.comparing((Standing each) -> !each.needsAttention())
          .thenComparing(each -> each.state() != State.OPEN)
          .thenComparing(each -> !each.isTotalLoss())
          .thenComparing(each -> -each.incident().strength())
          .thenComparing(each -> -each.incident().id());

  /** The column {@code state}. */
  public enum State {
    OPEN,
    RESOLVED,
    SETTLED,
    ACCEPTED,
    MUTED
  }

  public State state() {
    if (verdict().filter(verdict -> verdict != Feedback.Verdict.FAULT).isPresent()) {
      return State.ACCEPTED;
    }
    return switch (incident.ending()) {
      case OPEN -> isMuted() ? State.MUTED : State.OPEN;
      case RESOLVED -> State.RESOLVED;
      case SETTLED -> State.SETTLED;
    };
  }

  /** The latest verdict that guides the monitor. */
  public Optional<Feedback.Verdict> verdict() {
    return latest(each -> each.verdict().asFeedback());
  }

  /** The latest one. */
  public Optional<String> note() {
    return latest(each -> Optional.ofNullable(each.note()));
  }

  public boolean isMuted() {
    return isSkipped
        || latest(
                each ->
                    Optional.of(each.verdict()).filter(verdict -> verdict.asFeedback().isEmpty()))
            .equals(Optional.of(Acknowledgement.Verdict.MUTE));
  }

  /** Whether its fault is going on, and nobody has accepted it. */
  public boolean isLive() {
    return state() == State.OPEN || state() == State.MUTED;
  }

  /** Whether it is open, and nobody has acknowledged it. */
  public boolean needsAttention() {
    return state() == State.OPEN && verdict().isEmpty();
  }

  /** A table or a load that is not there has no size, so its strength says too little. */
  private boolean isTotalLoss() {
    Incident.Lead lead = incident.lead();
    return incident.isOfMissingTable()
        || (lead.metric().equals(Metric.ROW_COUNT.label()) && lead.kind() == Metric.Kind.FRESHNESS);
  }

  private <T> Optional<T> latest(Function<Acknowledgement, Optional<T>> part) {
    return said.stream().map(part).flatMap(Optional::stream).reduce((earlier, later) -> later);
  }
}
