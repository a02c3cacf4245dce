package io.oddment.core.kmeans;

import java.util.function.ObjLongConsumer;

/**
 * Hands on each run of equal rows once, with its length. Logs and sorted tables have long runs, and
 * comparing a row with the one before costs far less than profiling or sampling it.
 */
public final class Runs {
  private final Observation held;
  private final ObjLongConsumer<Observation> receiver;
  private long length;

  /** {@code held} is the buffer for the row of the current run. The receiver may change it. */
  public Runs(Observation held, ObjLongConsumer<Observation> receiver) {
    this.held = held;
    this.receiver = receiver;
  }

  public void add(Observation row) {
    if (length == 0 || !held.isSameAs(row)) {
      finish();
      held.copy(row);
    }
    length++;
  }

  /** Hands on the run that is still held. */
  public void finish() {
    if (length > 0) {
      receiver.accept(held, length);
      length = 0;
    }
  }
}
