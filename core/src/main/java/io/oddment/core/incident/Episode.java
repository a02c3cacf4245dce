package io.oddment.core.incident;

import io.oddment.core.profile.Metric;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/** The spells of one fault. */
public record Episode(List<Spell> spells) {
  public List<Flag> flags() {
    return spells.stream().flatMap(spell -> spell.flags().stream()).toList();
  }

  /**
   * The ending of the spell that ends last, so it is open while any spell is. If several end last
   * together, it is resolved only if all of those are.
   */
  public Ending ending() {
    return Collections.max(
            spells, Comparator.comparingLong(Spell::end).thenComparing(Spell::ending))
        .ending();
  }

  /**
   * The flag that says best what went wrong. Among equally good flags it is the earliest, so that
   * the lead seldom changes as the episode grows.
   */
  public Flag lead() {
    List<Flag> flags = flags();
    boolean isAnyClear =
        flags.stream().anyMatch(flag -> flag.isClear() && !flag.metric().traits().isOfWholeRows());
    Flag lead =
        Collections.min(
            flags,
            Comparator.comparing((Flag flag) -> !flag.isOfEmptyPeriod())
                .thenComparing(flag -> isAnyClear && !flag.isClear())
                .thenComparing(flag -> Metric.MOST_TELLING_FIRST.indexOf(flag.metric()))
                .thenComparing(Flag::period)
                .thenComparing(flag -> -flag.strength())
                .thenComparing(flag -> flag.segment() + " " + flag.measurement()));
    // Prefer a flag of the same period that explains the lead. If the number of rows is flagged
    // with a category's share, a part of the load did not come. If repeated rows are flagged with
    // the number of rows, a load was sent twice.
    Flag ofLoad = beside(lead, Metric.CATEGORY_SHARE, Metric.ROW_COUNT);
    return beside(ofLoad, Metric.ROW_COUNT, Metric.DUPLICATE_ROW_RATE);
  }

  /**
   * If the flag is of the metric {@code own}, the flag of {@code other} in the same segment and
   * period. In any other case, or if there is none, the flag itself.
   */
  private Flag beside(Flag flag, Metric own, Metric other) {
    return flags().stream()
        .filter(each -> flag.metric() == own && each.metric() == other)
        .filter(
            each ->
                each.period() == flag.period() && Objects.equals(each.segment(), flag.segment()))
        .findFirst()
        .orElse(flag);
  }
}
