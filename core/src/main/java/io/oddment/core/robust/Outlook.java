package io.oddment.core.robust;

import static java.util.Objects.requireNonNull;

import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.calendar.Timeline;
import io.oddment.core.season.ByPlace;
import io.oddment.core.season.SeasonalEffect;
import io.oddment.core.seriesmodel.LaterView;
import io.oddment.core.seriesmodel.Scale;
import io.oddment.core.seriesmodel.SeriesModel;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * All that an {@link Analysis} says about the times after its last reading. It holds no array with
 * an entry for each reading, so a stream can save and restore it cheaply.
 *
 * @param timeline used only to find the slots and dates of later times, since {@link #read} does
 *     not restore the times of the readings
 * @param seasons the effect of each season in its latest rounds
 * @param isSharp whether the effects are subtracted before a value is forecast
 * @param level the median of the latest values without their season
 * @param errors the limits on the forecast's error
 * @param levels the limits on the departure from the level and season
 * @param near the limits on the departure from the neighbours, which holidays are judged by
 */
record Outlook(
    Timeline timeline,
    Reasons reasons,
    boolean isTotal,
    List<ByPlace> seasons,
    boolean isSharp,
    double drift,
    double regularity,
    double resolution,
    double level,
    LaterView errors,
    LaterView levels,
    LaterView near) {

  static Outlook of(Analysis learned, PastViews past) {
    SeriesModel model = learned.model();
    return new Outlook(
        model.timeline(),
        Reasons.of(model),
        learned.measured().isTotal(),
        model.seasons().found().stream().map(SeasonalEffect::later).toList(),
        model.seasons().sharp(),
        model.drift(),
        model.views().regularity(),
        model.views().resolution(),
        past.level(),
        past.errors().later(),
        past.levels().later(),
        model.views().near().later());
  }

  Scale scale() {
    return reasons.scale();
  }

  double effectAt(long time) {
    double effect = 0;
    for (ByPlace season : seasons) {
      effect += season.at(time);
    }
    return effect;
  }

  /**
   * The words for what a reading at this time is compared with, such as "Wednesdays". Of two
   * seasons it names the one with the larger effect at that time.
   */
  String othersAt(long time) {
    if (!isSharp) {
      return Reasons.EARLIER_READINGS;
    }
    ByPlace strongest =
        Collections.max(seasons, Comparator.comparingDouble(season -> Math.abs(season.at(time))));
    return requireNonNull(strongest.cycle()).nameAt(time);
  }

  void write(WordWriter out) {
    timeline.writeSlots(out);
    out.add(scale().offset()).add(reasons.lowest()).add(reasons.highest());
    out.add(reasons.resolution()).add(isTotal).add(seasons.size());
    seasons.forEach(season -> season.write(out));
    out.add(isSharp).add(drift).add(regularity).add(resolution).add(level);
    errors.write(out);
    levels.write(out);
    near.write(out);
  }

  static Outlook read(WordReader in, TimeAxis axis) {
    Timeline timeline = Timeline.readSlots(in, axis);
    return new Outlook(
        timeline,
        new Reasons(new Scale(in.nextDouble()), in.nextDouble(), in.nextDouble(), in.nextDouble()),
        in.nextBoolean(),
        readSeasons(in, timeline),
        in.nextBoolean(),
        in.nextDouble(),
        in.nextDouble(),
        in.nextDouble(),
        in.nextDouble(),
        LaterView.read(in, timeline),
        LaterView.read(in, timeline),
        LaterView.read(in, timeline));
  }

  private static List<ByPlace> readSeasons(WordReader in, Timeline timeline) {
    List<ByPlace> seasons = new ArrayList<>();
    for (int left = in.nextInt(); left > 0; left--) {
      seasons.add(ByPlace.read(in, timeline));
    }
    return seasons;
  }
}
