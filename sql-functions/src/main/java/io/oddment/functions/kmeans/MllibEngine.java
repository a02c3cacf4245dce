package io.oddment.functions.kmeans;

import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Point;
import io.oddment.core.kmeans.WeightedKMeans;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.function.QueryException;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.mllib.clustering.KMeans;
import org.apache.spark.mllib.linalg.Vector;
import org.apache.spark.mllib.linalg.Vectors;
import org.apache.spark.storage.StorageLevel;

/**
 * Runs MLlib's iterations on every row of one group. Its own seeding depends on partitioning, so it
 * is given ours.
 */
final class MllibEngine implements AutoCloseable {
  private static final int MAX_GROUPS = 100;

  private final JavaRDD<Vector> vectors;
  private final WeightedKMeans.Settings search;

  MllibEngine(
      ReferenceRows reference, GroupKey group, FeatureSpace space, WeightedKMeans.Settings search) {
    Features features = reference.features();
    int width = reference.groupWidth();
    this.search = search;
    this.vectors =
        reference
            .rows()
            .filter(row -> GroupKey.of(row, width).equals(group))
            .mapPartitions(
                rows -> {
                  Function<Fields, Observation> reader = features.reader();
                  Point point = space.newPoint();
                  return Lazily.<Fields, Optional<Vector>>map(
                      rows,
                      row ->
                          Optional.of(reader.apply(row))
                              .filter(Observation::isUsable)
                              .map(
                                  observation -> {
                                    space.encode(observation, point);
                                    return Vectors.dense(space.dense(point)).compressed();
                                  }));
                })
            .flatMap(vector -> vector.stream().iterator())
            .persist(StorageLevel.MEMORY_AND_DISK());
  }

  static void checkGroupCount(int groups) {
    if (groups > MAX_GROUPS) {
      throw new QueryException(
          "engine => 'mllib' runs jobs for each group, and takes at most "
              + MAX_GROUPS
              + " of them; there are "
              + groups
              + ". Use engine => 'coreset'.");
    }
  }

  WeightedKMeans.Solution improve(double[][] start) {
    org.apache.spark.mllib.clustering.KMeansModel fitted =
        new KMeans()
            .setK(start.length)
            .setMaxIterations(search.maxIterations())
            .setEpsilon(search.tolerance())
            .setInitialModel(
                new org.apache.spark.mllib.clustering.KMeansModel(
                    Arrays.stream(start).map(Vectors::dense).toArray(Vector[]::new)))
            .run(vectors.rdd());
    return new WeightedKMeans.Solution(
        Arrays.stream(fitted.clusterCenters()).map(Vector::toArray).toArray(double[][]::new),
        fitted::trainingCost);
  }

  @Override
  public void close() {
    vectors.unpersist(false);
  }
}
