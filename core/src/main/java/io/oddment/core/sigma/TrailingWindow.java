package io.oddment.core.sigma;

import io.oddment.core.Scores;
import io.oddment.core.stats.SlidingMoments;
import io.oddment.core.stats.SortedWindow;
import java.io.Serializable;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** The band of the latest values at strictly earlier times, for a series read in time order. */
public final class TrailingWindow {
  /**
   * How far a window reaches back.
   *
   * @param rows the most values that it holds
   * @param span the greatest age of a value, in the unit of the times
   */
  public record Extent(int rows, long span) implements Serializable {
    public static Extent ofRows(int rows) {
      return new Extent(rows, Long.MAX_VALUE);
    }

    public static Extent ofSpan(long span) {
      return new Extent(Integer.MAX_VALUE, span);
    }
  }

  private record Entry(long time, double value) {}

  private final SigmaMethod method;
  private final Extent extent;
  private final SlidingMoments moments = new SlidingMoments();
  private final SortedWindow sorted = new SortedWindow();
  private final ArrayDeque<Entry> inside = new ArrayDeque<>();
  private final ArrayDeque<Entry> atCurrentTime = new ArrayDeque<>();
  private long currentTime;
  private @Nullable Band band;

  public TrailingWindow(SigmaMethod method, Extent extent) {
    this.method = method;
    this.extent = extent;
  }

  /** Offers a finite value, which counts from the next distinct time on. */
  public void add(long time, double value) {
    moveTo(time);
    atCurrentTime.add(new Entry(time, Scores.squarable(value)));
    if (atCurrentTime.size() > extent.rows()) {
      atCurrentTime.remove();
    }
  }

  public Band bandAt(long time) {
    moveTo(time);
    if (band == null) {
      band = method == SigmaMethod.STDDEV ? Band.of(moments.moments()) : Band.of(method, sorted);
    }
    return band;
  }

  private void moveTo(long time) {
    if (time == currentTime) {
      return;
    }
    currentTime = time;
    band = null;
    while (!atCurrentTime.isEmpty()) {
      admit(atCurrentTime.remove());
    }
    while (inside.size() > extent.rows()
        || (!inside.isEmpty() && time - inside.getFirst().time() > extent.span())) {
      evict(inside.remove());
    }
  }

  private void admit(Entry entry) {
    inside.add(entry);
    if (method == SigmaMethod.STDDEV) {
      moments.add(entry.value());
    } else {
      sorted.add(entry.value());
    }
  }

  private void evict(Entry entry) {
    if (method == SigmaMethod.STDDEV) {
      moments.removeOldest();
    } else {
      sorted.remove(entry.value());
    }
  }
}
