package io.oddment.watch.check;

import static java.util.stream.Collectors.toSet;

import io.oddment.core.calendar.Period;
import io.oddment.watch.store.Acknowledgement;
import io.oddment.watch.store.Progress;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.TableState;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the ledger knew of a table when the run began.
 *
 * @param acknowledgements those of all the tables
 */
record Known(
    @Nullable TableState state, List<Standing> incidents, List<Acknowledgement> acknowledgements) {
  @Nullable Progress progress() {
    return state == null ? null : state.progress();
  }

  /** The incidents that the monitor's flags have opened. */
  Stream<Standing> flagged() {
    return incidents.stream().filter(each -> !each.incident().isOfMissingTable());
  }

  /** The first period of the incidents that pass a test; {@link Long#MAX_VALUE} if none does. */
  long firstOf(Period period, Predicate<Standing> test) {
    return flagged()
        .filter(test)
        .mapToLong(each -> period.numberOf(each.incident().first()))
        .min()
        .orElse(Long.MAX_VALUE);
  }

  /** Likewise, of those on which a verdict has come since some number of acknowledgements. */
  long firstUnheeded(Period period, int heeded) {
    Set<Long> named =
        acknowledgements.stream()
            .skip(heeded)
            .filter(said -> said.verdict().asFeedback().isPresent())
            .map(Acknowledgement::incident)
            .collect(toSet());
    return firstOf(period, each -> named.contains(each.incident().id()));
  }

  /**
   * The latest period, no later than a given one, that cuts through no incident and leaves out none
   * that is live.
   */
  long startOfTracking(Period period, long from) {
    long start = Math.min(from, firstOf(period, Standing::isLive));
    long earlier =
        firstOf(
            period,
            each ->
                period.numberOf(each.incident().last()) >= start
                    && each.state() != Standing.State.ACCEPTED);
    return earlier < start ? startOfTracking(period, earlier) : start;
  }
}
