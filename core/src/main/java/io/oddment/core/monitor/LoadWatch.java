package io.oddment.core.monitor;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Schedule.Foretold;
import io.oddment.core.profile.Measurement;
import io.oddment.core.profile.Metric;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;

/** Watches whether rows arrive when they are due, and how many. */
final class LoadWatch implements Watch {
  private final Metric metric;
  private final Volume volume;

  /** The number of rows in every known period, including the empty ones. */
  private final Past periods;

  LoadWatch(Metric metric, Memory memory) {
    this.metric = metric;
    this.volume = new Volume(metric, memory);
    this.periods = new Past(memory);
  }

  @Override
  public void judge(Occasion occasion, List<Finding> out) {
    Measurement rows = occasion.measurement(metric, null);
    out.add(rows.value() > 0 ? judgeLoad(rows, occasion) : judgeSilence(rows, occasion));
  }

  @Override
  public void learn(Occasion occasion) {
    periods.add(occasion, occasion.rows(), 1);
    if (occasion.rows() > 0) {
      volume.learn(occasion);
    }
  }

  @Override
  public void startNorm(long period) {
    volume.startNorm(period);
    periods.startNorm(period);
  }

  @Override
  public boolean couldShowFault(Occasion occasion) {
    return occasion.rows() > 0 && !occasion.isHoliday();
  }

  private Finding judgeLoad(Measurement rows, Occasion occasion) {
    boolean hasBeenEmpty = periods.count(occasion) > volume.loads(occasion);
    if (!hasBeenEmpty || occasion.isHoliday()) {
      return volume.judge(rows, occasion, false);
    }
    Schedule schedule = scheduleAt(occasion);
    Foretold foretold = schedule.of(occasion.moment());
    Finding bySize = volume.judge(rows, occasion, foretold != Foretold.DUE);
    if (!foretold.isEmpty() || !bySize.isJudged()) {
      return bySize;
    }
    // Rows at a closed time are not flagged if they make up for a missed load.
    boolean isUncalledFor =
        foretold == Foretold.CLOSED
            && schedule.firstMissed().isEmpty()
            && !wasSoAYearAgo(occasion, schedule, foretold);
    return isUncalledFor
        ? occasion.finding(
            rows, Finding.CERTAIN, Finding.Band.at(0), () -> "usually it has none at this time")
        : Finding.excused(rows);
  }

  private Finding judgeSilence(Measurement none, Occasion occasion) {
    Schedule schedule = scheduleAt(occasion);
    if (schedule.age(occasion.anchor()) < periods.memory().leastPast()
        || periods.isFirstWeekend(occasion)) {
      return Finding.unjudged(none);
    }
    Foretold foretold = schedule.of(occasion.moment());
    if (foretold.isEmpty()) {
      return Finding.exact(none);
    }
    OptionalLong firstMissed = schedule.firstMissed();
    boolean isExcused =
        occasion.anchor() - firstMissed.orElse(occasion.anchor()) >= Memory.PATIENCE
            || (occasion.isHoliday() && !wasAlwaysOpen(occasion))
            || (firstMissed.isEmpty() && wasSoAYearAgo(occasion, schedule, Foretold.DUE));
    if (isExcused) {
      return Finding.excused(none);
    }
    Finding missed =
        volume.judgeNone(none, occasion, foretold == Foretold.DUE || occasion.isInFault());
    double overdue = schedule.silence() / schedule.longestGap();
    if (missed.isOff() || overdue <= missed.score()) {
      return missed;
    }
    Finding.Band band =
        new Finding.Band(missed.band().expected(), Double.NaN, missed.band().upper());
    return occasion.finding(
        none, overdue, band, () -> describeSilence(schedule, occasion.settings().period()));
  }

  private static String describeSilence(Schedule schedule, Period period) {
    String unit = Wording.label(period);
    int gap = schedule.usualGap();
    return "none have come for "
        + schedule.silence()
        + " "
        + unit
        + "s, and they usually come every "
        + (gap == 1 ? unit : gap + " " + unit + "s");
  }

  private Schedule scheduleAt(Occasion occasion) {
    Track track = periods.track();
    int from =
        track.firstFrom(occasion.anchor() - Memory.of(occasion.settings().period(), false).span());
    int norm = periods.firstOfNorm(occasion);
    // A new norm restarts the schedule only if it began with an empty period. One that accepts
    // another number of rows says nothing new about when they come.
    boolean isSilenceAccepted =
        norm > from && (norm == track.end() ? occasion.rows() : track.value(norm)) == 0;
    return new Schedule(
        track, isSilenceAccepted ? norm : from, occasion.almanac(), periods.memory());
  }

  /**
   * Whether the schedule gives the same period of last year this forecast too, and that period was
   * like this one in having rows or none.
   */
  private boolean wasSoAYearAgo(Occasion occasion, Schedule schedule, Foretold foretold) {
    Track track = periods.track();
    return Arrays.stream(occasion.moment().yearly())
        .filter(period -> schedule.of(occasion.almanac().at(period)) == foretold)
        .mapToInt(track::indexOf)
        .anyMatch(i -> i != Track.ABSENT && (track.value(i) == 0) == (occasion.rows() == 0));
  }

  /** Whether a holiday has been seen before, and always had rows. */
  private boolean wasAlwaysOpen(Occasion occasion) {
    return periods.namesakes(occasion).mapToDouble(periods.holidays()::value).min().orElse(0) > 0;
  }
}
