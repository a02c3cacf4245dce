package io.oddment.core.model;

import static java.util.Objects.requireNonNull;

import io.oddment.core.Status;
import io.oddment.core.kmeans.CategoryFeature;
import io.oddment.core.kmeans.Clusters;
import io.oddment.core.kmeans.Explanation;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.NumberFeature;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Point;
import io.oddment.core.kmeans.Scorer;
import io.oddment.core.kmeans.Scoring;
import java.io.Serializable;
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
      List<NumberFeature> numbers,
      List<CategoryFeature> categories,
      Clusters clusters,
      Scoring scoring,
      double threshold) {
    KMeansModel toModel() {
      return new KMeansModel(
          groupBy, new FeatureSpace(numbers, categories), clusters, scoring, threshold);
    }
  }

  private final List<String> groupBy;
  private final FeatureSpace space;
  private final Clusters clusters;
  private final Scoring scoring;
  private final double threshold;
  private transient @Nullable Judge sharedJudge;

  public KMeansModel(
      List<String> groupBy,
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
    this.space = space;
    this.clusters = clusters;
    this.scoring = requireNonNull(scoring, "scoring");
    this.threshold = threshold;
  }

  @Override
  public List<String> groupBy() {
    return groupBy;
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
    return new KMeansModel(groupBy, space, clusters, scoring, newThreshold);
  }

  Stored stored() {
    return new Stored(groupBy, space.numbers(), space.categories(), clusters, scoring, threshold);
  }

  @Override
  public synchronized Verdict score(Map<String, ?> record) {
    Observation row = space.newObservation();
    List<NumberFeature> numbers = space.numbers();
    List<CategoryFeature> categories = space.categories();
    Arrays.setAll(row.numbers, i -> RecordValues.number(record, numbers.get(i).name()));
    Arrays.setAll(row.categories, c -> RecordValues.text(record, categories.get(c).name()));
    if (sharedJudge == null) {
      sharedJudge = new Judge();
    }
    return sharedJudge.judge(row);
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

  /** Judges rows one after another, for one thread. */
  public final class Judge {
    private final Scorer scorer = new Scorer(space, clusters, scoring);
    private final Point point = space.newPoint();

    private Judge() {}

    /** The score of a usable row. */
    public double score(Observation row) {
      space.encode(row, point);
      return scorer.score(point);
    }

    public Verdict judge(Observation row) {
      if (!row.isUsable()) {
        return withoutClusters(row, i -> space.numbers().get(i).name());
      }
      double score = score(row);
      String reason =
          score > threshold
              ? Explanation.of(space, clusters, scorer, row, point, score, threshold)
              : null;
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
