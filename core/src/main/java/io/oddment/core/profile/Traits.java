package io.oddment.core.profile;

import io.oddment.core.Direction;
import io.oddment.core.profile.Metric.Kind;
import io.oddment.core.profile.Metric.Sample;
import io.oddment.core.profile.Metric.Scale;
import io.oddment.core.profile.Metric.Yardstick;
import io.oddment.core.stats.Ranks;
import org.jspecify.annotations.Nullable;

/** The properties of a metric that say how it is judged. Only {@link Metric} sets them. */
public final class Traits {
  /** A change of five percentage points in a share is enough to matter. */
  private static final double POINTS = 0.05;

  /** A change of as little as one point matters if it triples the share or removes 90% of it. */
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
  private boolean isPlain;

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
    return plain().lastsAt(1);
  }

  Traits plain() {
    isPlain = true;
    return this;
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

  /**
   * The smallest sample that is judged. With less the metric means nothing, as a percentile of one
   * row means nothing.
   */
  public int leastSample() {
    return leastSample;
  }

  /**
   * The least change that matters, as a fraction of the metric's value. For a metric that is itself
   * a share, it is an absolute difference, so 0.05 is five percentage points.
   */
  public double leastChange() {
    return leastChange;
  }

  /**
   * The least rise or fall of a share that matters. A fall is treated as a rise of the rest, {@code
   * 1 - share}, so that shares near 0 and near 1 are judged alike.
   */
  public double leastChangeOfShare(double share, boolean rises) {
    double growing = rises ? share : 1 - share;
    double change = Math.min(2 * growing, 0.9 * (1 - growing));
    return Math.max(leastChange, Ranks.middle(change, POINT, POINTS));
  }

  public Yardstick yardstick() {
    return yardstick;
  }

  /**
   * Whether many tables are built to keep this share at 0, as with NULLs. In such a table a single
   * row is a fault.
   */
  public boolean isRule() {
    return isRule;
  }

  /**
   * Whether a flag on this metric names the fault directly, as a share of zeros does, while a moved
   * mean only hints at it. Such a metric comes first within its kind in {@link
   * Metric#MOST_TELLING_FIRST}.
   */
  boolean isPlain() {
    return isPlain;
  }

  /** Whether a row or two may count towards this share by chance, as when two values are equal. */
  public boolean comesByChance() {
    return comesByChance;
  }

  /**
   * The share, 0 or 1, that means a total loss, such as a column that is all NULL; NaN if there is
   * none. While such a loss lasts it is not learned as normal, unless it has often happened before.
   */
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
