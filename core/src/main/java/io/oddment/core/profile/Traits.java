package io.oddment.core.profile;

import io.oddment.core.Direction;
import io.oddment.core.profile.Metric.Kind;
import io.oddment.core.profile.Metric.Sample;
import io.oddment.core.profile.Metric.Scale;
import io.oddment.core.profile.Metric.Yardstick;
import io.oddment.core.stats.Ranks;
import org.jspecify.annotations.Nullable;

/** What a metric declares about itself. Only {@link Metric} sets them. */
public final class Traits {
  /** Five points of a share matter. */
  private static final double POINTS = 0.05;

  /** So does one point, if it triples the share or takes nearly all of it. */
  private static final double POINT = 0.01;

  private final Scale scale;
  private Sample sample = Sample.VALUES;
  private Kind kind = Kind.CONTENT;
  private Yardstick yardstick = Yardstick.NONE;
  private @Nullable String label;
  private double leastChange;
  private double lastingValue = Double.NaN;
  private int leastSample = 1;
  private boolean isOfTable;
  private boolean isRule;
  private boolean isOfWholeRows;
  private boolean comesByChance;
  private Direction direction = Direction.BOTH;
  private boolean followsLoad;

  private Traits(Scale scale) {
    this.scale = scale;
  }

  static Traits of(Scale scale) {
    return new Traits(scale);
  }

  static Traits share() {
    return of(Scale.SHARE);
  }

  static Traits count(double leastChange) {
    return of(Scale.FACTOR).matters(leastChange);
  }

  static Traits level(double leastChange) {
    return of(Scale.LEVEL).matters(leastChange);
  }

  Traits ofTable() {
    isOfTable = true;
    return among(Sample.ROWS);
  }

  Traits label(String other) {
    label = other;
    return this;
  }

  @Nullable String label() {
    return label;
  }

  Traits among(Sample counted) {
    sample = counted;
    return this;
  }

  Traits needs(int size) {
    leastSample = size;
    return this;
  }

  Traits kind(Kind flagged) {
    kind = flagged;
    return this;
  }

  public Kind kind() {
    return kind;
  }

  Traits matters(double share) {
    leastChange = share;
    return this;
  }

  Traits beside(Yardstick length) {
    yardstick = length;
    return this;
  }

  Traits rule() {
    isRule = true;
    return lastsAt(1);
  }

  Traits lastsAt(double value) {
    lastingValue = value;
    return this;
  }

  Traits byChance() {
    comesByChance = true;
    return this;
  }

  Traits ofWholeRows() {
    isOfWholeRows = true;
    return this;
  }

  Traits onlyRises() {
    direction = Direction.ABOVE;
    return this;
  }

  Traits onlyFalls() {
    direction = Direction.BELOW;
    return this;
  }

  Traits followsLoad() {
    followsLoad = true;
    return this;
  }

  public Scale scale() {
    return scale;
  }

  public boolean isOfTable() {
    return isOfTable;
  }

  /** Whether a change in any column may move it. */
  public boolean isOfWholeRows() {
    return isOfWholeRows;
  }

  public Sample sample() {
    return sample;
  }

  /** With a smaller sample the metric means nothing, as a percentile of one row does. */
  public int leastSample() {
    return leastSample;
  }

  /** The least change that matters, as a share of the metric's size, or for a share in points. */
  public double leastChange() {
    return leastChange;
  }

  /** The least rise or fall of a share that matters. The rest of the sample is a share too. */
  public double leastChangeOfShare(double share, boolean rises) {
    double growing = rises ? share : 1 - share;
    double change = Math.min(2 * growing, 0.9 * (1 - growing));
    return Math.max(leastChange, Ranks.middle(change, POINT, POINTS));
  }

  public Yardstick yardstick() {
    return yardstick;
  }

  /** Whether tables are often built to have none of it, so that a single row is a fault. */
  public boolean isRule() {
    return isRule;
  }

  /** Whether chance alone gives a case or two of it, as it does of equal values. */
  public boolean comesByChance() {
    return comesByChance;
  }

  /** The value that says that something is lost altogether; NaN if none does. */
  public double lastingValue() {
    return lastingValue;
  }

  /** The side on which a change can be a fault. */
  public Direction direction() {
    return direction;
  }

  /** Whether a load that is short or sent twice explains a change in it. */
  public boolean isExplainedByLoad() {
    return followsLoad;
  }
}
