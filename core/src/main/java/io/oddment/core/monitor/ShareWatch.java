package io.oddment.core.monitor;

import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import io.oddment.core.profile.Traits;
import java.util.List;
import java.util.stream.IntStream;

/** Watches the share of a sample that has some property. */
final class ShareWatch implements Watch {
  private final Metric metric;
  private final Past past;

  ShareWatch(Metric metric, Past past) {
    this.metric = metric;
    this.past = past;
  }

  @Override
  public void judge(Occasion occasion, List<Finding> out) {
    out.add(judge(occasion.measurement(metric, null), occasion));
  }

  Finding judge(Measurement measurement, Occasion occasion) {
    Traits traits = metric.traits();
    long sample = occasion.sampleOf(metric);
    int end = endOfPast(measurement.value(), occasion);
    double widening = past.widening(end, sample, occasion);
    // A change of a share moves its angle by at least twice as much.
    Appraisal appraisal =
        new Appraisal(
            past, Transform.ANGLE, occasion, end, level -> 2 * traits.leastChange() / widening);
    Outlook outlook = appraisal.outlook();
    if (!outlook.isMature() || sample < traits.leastSample()) {
      return Finding.unjudged(measurement);
    }
    double evidence =
        traits.isRule()
            ? Rule.evidence(past, occasion, traits.comesByChance(), Rule.MOST_BREAKS)
            : 0;
    if (evidence > 0) {
      // Whole rows can be equal by chance in any table without a key, so they need more proof.
      double limit =
          Rule.limit(
              evidence, sample, traits.isOfTable() ? occasion.budget().chance() : Rule.CHANCE);
      Finding.Band band = new Finding.Band(0, 0, Math.min(1, occasion.settings().bar() * limit));
      return occasion.finding(measurement, measurement.value() / limit, band, () -> "usually 0%");
    }
    double share = appraisal.expected();
    Margins matter = ShareMargins.thatMatter(share, traits);
    Routine routine = outlook.routine(ShareMargins.closed(matter));
    double pooled = ShareMargins.pooled(past.track(), outlook.from(), outlook.end(), routine);
    Margins chance = ShareMargins.ofChance(share, pooled, sample, occasion.budget());
    return appraisal.judge(measurement, routine, matter.atLeast(chance), widening);
  }

  @Override
  public void learn(Occasion occasion) {
    learn(occasion.measures().get(metric), occasion);
  }

  void learn(double share, Occasion occasion) {
    past.add(occasion, share, occasion.sampleOf(metric));
  }

  @Override
  public void startNorm(long period) {
    past.startNorm(period);
  }

  /**
   * The index before which past values count. While the share stays at the value of a total loss,
   * such as all NULL, and seldom was before, the periods of the loss are left out. So the loss is
   * not learned, and stays flagged.
   */
  private int endOfPast(double share, Occasion occasion) {
    Track track = past.track();
    int start =
        share == metric.traits().lastingValue()
            ? past.startOfLasting(share, occasion)
            : track.end();
    if (start == track.end()) {
      return start;
    }
    int from = Math.max(past.firstOfNorm(occasion), start - past.memory().errors());
    long losses =
        IntStream.range(from, start)
            .filter(i -> track.value(i) == share && track.value(i + 1) != share)
            .count();
    return losses <= Rule.MOST_BREAKS && track.value(from) != share ? start : track.end();
  }
}
