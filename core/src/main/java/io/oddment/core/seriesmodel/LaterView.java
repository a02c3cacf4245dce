package io.oddment.core.seriesmodel;

import io.oddment.core.calendar.Timeline;
import io.oddment.core.season.ByPlace;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;

/**
 * The limits of a {@link View} for the times after its last reading.
 *
 * @param placeLimits the limit where large departures are routine at a place of a cycle, or 0
 * @param noise the noise at each place, as a multiple of the noise where the series is calmest
 */
public record LaterView(Routine routine, ByPlace placeLimits, ByPlace noise, double weight) {
  public double limitAt(long time) {
    return routine.limitAt(noise.at(time), placeLimits.at(time));
  }

  /** The departure that nine readings in ten stay within at such a time. */
  public double usualAt(long time) {
    return routine.usual() * noise.at(time);
  }

  public void write(WordWriter out) {
    out.add(routine.usual()).add(routine.high()).add(routine.byTail());
    out.add(routine.faulty()).add(routine.ofTotal());
    placeLimits.write(out);
    noise.write(out);
    out.add(weight);
  }

  public static LaterView read(WordReader in, Timeline timeline) {
    return new LaterView(
        new Routine(
            in.nextDouble(), in.nextDouble(), in.nextDouble(), in.nextDouble(), in.nextBoolean()),
        ByPlace.read(in, timeline),
        ByPlace.read(in, timeline),
        in.nextDouble());
  }
}
