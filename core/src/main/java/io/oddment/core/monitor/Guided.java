package io.oddment.core.monitor;

import io.oddment.core.monitor.Feedback.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** A watch that follows what people have said of its metric. */
final class Guided {
  private static final long NO_FAULT = Long.MAX_VALUE;

  private final Watch watch;
  private final NavigableMap<Long, Verdict> verdicts;
  private long last = Long.MIN_VALUE;
  private long faultFrom = NO_FAULT;

  Guided(Watch watch, NavigableMap<Long, Verdict> verdicts) {
    this.watch = watch;
    this.verdicts = verdicts;
  }

  /**
   * Judges a period and learns from it.
   *
   * @param out null for a period of the history, whose findings are not wanted
   */
  void step(Occasion occasion, @Nullable List<Finding> out) {
    if (!verdicts.isEmpty()) {
      stepWithVerdicts(occasion, out);
      return;
    }
    if (out != null) {
      watch.judge(occasion, out);
    }
    watch.learn(occasion);
  }

  boolean isInFault() {
    return faultFrom != NO_FAULT;
  }

  private void stepWithVerdicts(Occasion occasion, @Nullable List<Finding> out) {
    long period = occasion.period();
    verdicts.subMap(last, false, period, true).forEach(this::heed);
    last = period;
    Verdict verdict = verdicts.get(period);
    List<Finding> findings = new ArrayList<>();
    if (out != null || faultFrom != NO_FAULT) {
      watch.judge(occasion.anchoredAt(Math.min(period, faultFrom)), findings);
    }
    if (verdict == Verdict.ONE_OFF || verdict == Verdict.NEW_NORMAL) {
      findings.replaceAll(
          finding -> finding.isJudged() ? Finding.excused(finding.measurement()) : finding);
    } else if (verdict == null
        && watch.couldShowFault(occasion)
        && findings.stream().noneMatch(Finding::isOff)) {
      faultFrom = NO_FAULT;
    }
    if (verdict != Verdict.ONE_OFF && faultFrom == NO_FAULT) {
      watch.learn(occasion);
    }
    if (out != null) {
      out.addAll(findings);
    }
  }

  private void heed(long period, Verdict verdict) {
    if (verdict == Verdict.FAULT) {
      faultFrom = Math.min(faultFrom, period);
    } else if (verdict == Verdict.NEW_NORMAL) {
      faultFrom = NO_FAULT;
      watch.startNorm(period);
    }
  }
}
