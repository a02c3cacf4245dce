package io.oddment.core.season;

import io.oddment.core.calendar.Cycle;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import org.jspecify.annotations.Nullable;

/**
 * A number for any time, which depends only on the time's place in a cycle.
 *
 * @param cycle null if the number is the same at all times
 */
public record ByPlace(@Nullable Cycle cycle, double[] values) {
  public static ByPlace constant(double value) {
    return new ByPlace(null, new double[] {value});
  }

  public double at(long time) {
    return values[cycle == null ? 0 : Math.floorMod(cycle.positionAt(time), values.length)];
  }

  public void write(WordWriter out) {
    out.add(cycle != null);
    if (cycle != null) {
      cycle.write(out);
    }
    out.addRuns(values);
  }

  public static ByPlace read(WordReader in, Timeline timeline) {
    return new ByPlace(in.nextBoolean() ? Cycle.read(in, timeline) : null, in.runs());
  }
}
