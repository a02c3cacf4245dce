package io.oddment.core.model;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Scores;
import io.oddment.core.Status;
import io.oddment.core.Strengths;
import io.oddment.core.kmeans.Axis;
import io.oddment.core.kmeans.CategoryFeature;
import io.oddment.core.kmeans.Clusters;
import io.oddment.core.kmeans.Explanation;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.LocalScorer;
import io.oddment.core.kmeans.NumberFeature;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Oddity;
import io.oddment.core.kmeans.Point;
import io.oddment.core.kmeans.Scoring;
import java.io.Serializable;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The clusters of one group, and the score above which a row is an anomaly. */
public final class KMeansModel implements Model, Serializable {
  private static final long serialVersionUID = 1;

  /** The fields of the JSON. */
  record Stored(
      List<String> groupBy,
      @Nullable String timeZone,
      List<NumberFeature> numbers,
      List<CategoryFeature> categories,
      Clusters clusters,
      Scoring scoring,
      double threshold) {
    KMeansModel toModel() {
      return new KMeansModel(
          groupBy, timeZone, new FeatureSpace(numbers, categories), clusters, scoring, threshold);
    }
  }

  private final List<String> groupBy;
  private final @Nullable String timeZone;
  private final FeatureSpace space;
  private final Clusters clusters;
  private final Scoring scoring;
  private final double threshold;
  private transient @Nullable Judge sharedJudge;

  /**
   * {@code timeZone} is the zone in which instants are read. It is kept only if a feature is a
   * time.
   */
  public KMeansModel(
      List<String> groupBy,
      @Nullable String timeZone,
      FeatureSpace space,
      Clusters clusters,
      Scoring scoring,
      double threshold) {
    if (Arrays.stream(clusters.centers()).anyMatch(center -> center.length != space.dimensions())
        || !Double.isFinite(threshold)) {
      throw new IllegalArgumentException(
          "the centres do not match the features, or the threshold is not finite");
    }
    this.groupBy = List.copyOf(groupBy);
    boolean hasTimes = space.numbers().stream().anyMatch(number -> number.axis() != Axis.VALUE);
    this.timeZone = hasTimes ? ZoneId.of(requireNonNull(timeZone, "time_zone")).getId() : null;
    this.space = space;
    this.clusters = clusters;
    this.scoring = requireNonNull(scoring, "scoring");
    this.threshold = threshold;
  }

  @Override
  public List<String> groupBy() {
    return groupBy;
  }

  /** The zone in which the time features read an instant; UTC if there are no time features. */
  public ZoneId zone() {
    return timeZone == null ? ZoneOffset.UTC : ZoneId.of(timeZone);
  }

  public FeatureSpace space() {
    return space;
  }

  public Clusters clusters() {
    return clusters;
  }

  public Scoring scoring() {
    return scoring;
  }

  public KMeansModel withThreshold(double newThreshold) {
    return new KMeansModel(groupBy, timeZone, space, clusters, scoring, newThreshold);
  }

  Stored stored() {
    return new Stored(
        groupBy, timeZone, space.numbers(), space.categories(), clusters, scoring, threshold);
  }

  @Override
  public synchronized Verdict score(Map<String, ?> record) {
    Observation row = space.newObservation();
    List<NumberFeature> numbers = space.numbers();
    List<CategoryFeature> categories = space.categories();
    Arrays.setAll(row.numbers, i -> coordinate(record, numbers.get(i)));
    Arrays.setAll(row.categories, c -> RecordValues.text(record, categories.get(c).name()));
    if (sharedJudge == null) {
      sharedJudge = new Judge();
    }
    return sharedJudge.judge(row);
  }

  private double coordinate(Map<String, ?> record, NumberFeature feature) {
    if (feature.axis() == Axis.VALUE) {
      return RecordValues.number(record, feature.name());
    }
    LocalDateTime time = RecordValues.time(record, feature.name(), zone());
    return time == null ? Double.NaN : feature.axis().of(Axis.minuteOfWeek(time));
  }

  public Judge newJudge() {
    return new Judge();
  }

  /** The verdict on a row whose group has no model. */
  public static Verdict withoutClusters(Observation row, IntFunction<String> numberName) {
    int infinite = row.firstInfinite();
    return infinite >= 0
        ? Verdict.infinite(numberName.apply(infinite), row.numbers[infinite])
        : Verdict.unjudged(row.isBlank() ? Status.MISSING : Status.TOO_FEW_ROWS);
  }

  /** The score as a share of the threshold. NaN for a row that was not judged. */
  public static double strengthOf(Verdict verdict) {
    if (verdict.status() != Status.OK) {
      return Double.NaN;
    }
    // The threshold is NaN in the verdict on an infinite value, and negative if it flags every row.
    // Both get the greatest strength.
    double share =
        verdict.threshold() >= 0 ? Scores.ratio(verdict.score(), verdict.threshold()) : Scores.MAX;
    return Strengths.agreeing(share, verdict.isAnomaly());
  }

  /** Judges rows one after another, for one thread. */
  public final class Judge {
    private final LocalScorer scorer = new LocalScorer(space, clusters, scoring);
    private final Explanation explanation = new Explanation(space, clusters, scorer);
    private final Point point = space.newPoint();
    private final Observation previous = space.newObservation();
    private @Nullable Verdict ofPrevious;
    private boolean wasUsable;

    private Judge() {}

    /** The score of a usable row. */
    public double score(Observation row) {
      space.encode(row, point);
      return scorer.score(point);
    }

    /**
     * The kind of anomaly of the row that was judged last. It is valid only if that was flagged.
     */
    public Oddity oddity() {
      return wasUsable ? explanation.oddity() : Oddity.NUMBER;
    }

    /** Logs and sorted tables have long runs of equal rows, which share one verdict. */
    public Verdict judge(Observation row) {
      if (ofPrevious == null || !previous.isSameAs(row)) {
        previous.copy(row);
        ofPrevious = judgeAfresh(row);
      }
      return ofPrevious;
    }

    private Verdict judgeAfresh(Observation row) {
      wasUsable = row.isUsable();
      if (!wasUsable) {
        return withoutClusters(row, i -> space.numbers().get(i).name());
      }
      double score = score(row);
      String reason = score > threshold ? explanation.of(row, point, score, threshold) : null;
      return new Verdict(
          reason != null,
          score,
          Status.OK,
          reason,
          Double.NaN,
          Double.NaN,
          Double.NaN,
          scorer.cluster(),
          scorer.distance(),
          threshold);
    }
  }
}
