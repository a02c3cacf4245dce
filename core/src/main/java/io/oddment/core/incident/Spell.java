package io.oddment.core.incident;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The flags of one metric, from the first until the metric passed again.
 *
 * @param end the period that showed it to be over, or {@link Long#MAX_VALUE} while it is open
 */
public record Spell(List<Flag> flags, long end, Ending ending) implements Serializable {
  Flag first() {
    return flags.get(0);
  }

  /** This spell without the unwanted flags; empty if no flag is left. */
  public Optional<Spell> without(Predicate<Flag> unwanted) {
    List<Flag> kept = flags.stream().filter(unwanted.negate()).toList();
    return kept.isEmpty() ? Optional.empty() : Optional.of(new Spell(kept, end, ending));
  }
}
