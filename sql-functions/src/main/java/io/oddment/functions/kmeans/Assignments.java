package io.oddment.functions.kmeans;

import io.oddment.core.kmeans.Centers;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.Point;
import io.oddment.core.model.KMeansModel;
import io.oddment.core.stats.Entropy;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.function.QueryException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.broadcast.Broadcast;
import org.jspecify.annotations.Nullable;

/** What one pass tells about a clustering: sizes, distances, and the labels in each cluster. */
final class Assignments implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_LABELS = 10_000;

  final long[] sizes;
  private final Map<String, long[]> sizesByLabel = new HashMap<>();
  private double distances;
  private double squares;

  private Assignments(int k) {
    this.sizes = new long[k];
  }

  /** Assigns every reference row under each of its group's models. */
  static Map<GroupKey, Assignments[]> of(Fitter.Fitted fitted) {
    Broadcast<Shipped<HashMap<GroupKey, List<KMeansModel>>>> models =
        fitted.reference().broadcast(fitted.models());
    return fitted
        .reference()
        .<Assignments[]>tally(
            group ->
                Optional.ofNullable(models.value().shared().get(group)).map(Assignments::tally))
        .reduceByKey(
            (a, b) ->
                IntStream.range(0, a.length)
                    .mapToObj(i -> a[i].merge(b[i]))
                    .toArray(Assignments[]::new))
        .collectAsMap();
  }

  private static ReferenceRows.Tally<Assignments[]> tally(List<KMeansModel> models) {
    FeatureSpace space = models.get(0).space();
    Point point = space.newPoint();
    List<Centers> centers =
        models.stream().map(model -> new Centers(space, model.clusters().centers())).toList();
    Assignments[] results =
        models.stream()
            .map(model -> new Assignments(model.clusters().sizes().length))
            .toArray(Assignments[]::new);
    return ReferenceRows.Tally.ofFixedSize(
        results,
        (observation, row) -> {
          space.encode(observation, point);
          String label = row.text(Features.LABEL);
          for (int i = 0; i < results.length; i++) {
            int cluster = centers.get(i).measure(point);
            results[i].add(cluster, centers.get(i).squaredDistance(cluster), label);
          }
        });
  }

  double meanDistance() {
    return distances / Arrays.stream(sizes).sum();
  }

  double cost() {
    return squares / Arrays.stream(sizes).sum();
  }

  /** Each cluster's label entropy, weighted by its labelled rows; NaN if there are none. */
  double entropy() {
    double total = 0;
    long labelled = 0;
    for (int j = 0; j < sizes.length; j++) {
      int cluster = j;
      long[] counts =
          sizesByLabel.values().stream()
              .mapToLong(byCluster -> byCluster[cluster])
              .filter(count -> count > 0)
              .toArray();
      total += Arrays.stream(counts).sum() * Entropy.of(counts);
      labelled += Arrays.stream(counts).sum();
    }
    return total / labelled;
  }

  private void add(int cluster, double squaredDistance, @Nullable String label) {
    sizes[cluster]++;
    distances += Math.sqrt(squaredDistance);
    squares += squaredDistance;
    if (label != null) {
      sizesOf(label)[cluster]++;
    }
  }

  private Assignments merge(Assignments other) {
    Arrays.setAll(sizes, j -> sizes[j] + other.sizes[j]);
    distances += other.distances;
    squares += other.squares;
    other.sizesByLabel.forEach(
        (label, counts) -> {
          long[] own = sizesOf(label);
          Arrays.setAll(own, j -> own[j] + counts[j]);
        });
    return this;
  }

  private long[] sizesOf(String label) {
    if (sizesByLabel.size() > MAX_LABELS) {
      throw new QueryException(
          "label has more than "
              + MAX_LABELS
              + " different values. Name a column of classes, not of measurements or identifiers.");
    }
    return sizesByLabel.computeIfAbsent(label, key -> new long[sizes.length]);
  }
}
