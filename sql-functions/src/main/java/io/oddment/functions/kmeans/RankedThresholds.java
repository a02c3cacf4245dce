package io.oddment.functions.kmeans;

import static java.util.Objects.requireNonNull;

import io.oddment.core.model.KMeansModel;
import io.oddment.core.stats.LongCounter;
import io.oddment.spark.catalyst.row.Shipped;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToLongFunction;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import scala.Tuple2;

/**
 * Finds each group's (n + 1)-th highest score exactly, in bounded memory for any n. The scores are
 * stored once; then four counts each settle 16 bits, since scores sort as their bits do.
 */
final class RankedThresholds {
  private static final int DIGIT_BITS = 16;

  /** Below every score, for when all rows are to be flagged. */
  private static final double FLAG_ALL = -1;

  private RankedThresholds() {}

  /**
   * The leading bits found so far, and how many scores with those bits lie above the one sought.
   */
  private record Search(long prefix, long above) implements Serializable {
    Optional<Search> narrow(LongCounter digits) {
      long[] ascending = digits.sortedKeys();
      long remaining = above;
      for (int i = ascending.length - 1; i >= 0; i--) {
        if (remaining < digits.get(ascending[i])) {
          return Optional.of(new Search(ascending[i], remaining));
        }
        remaining -= digits.get(ascending[i]);
      }
      return Optional.empty();
    }
  }

  /** Takes one model for each group. */
  static Map<GroupKey, List<KMeansModel>> apply(
      ReferenceRows reference,
      Map<GroupKey, List<KMeansModel>> models,
      ToLongFunction<GroupKey> rowsToFlag) {
    JavaPairRDD<GroupKey, long[]> scores =
        scoreBits(reference, models).persist(StorageLevel.MEMORY_AND_DISK());
    Map<GroupKey, Search> searches = new HashMap<>();
    models
        .keySet()
        .forEach(group -> searches.put(group, new Search(0, rowsToFlag.applyAsLong(group))));
    try {
      for (int shift = Long.SIZE - DIGIT_BITS; shift >= 0; shift -= DIGIT_BITS) {
        List<Tuple2<GroupKey, Shipped<Search>>> narrowed =
            narrow(scores, new HashMap<>(searches), shift);
        searches.clear();
        narrowed.forEach(each -> searches.put(each._1(), each._2().open()));
      }
    } finally {
      scores.unpersist(false);
    }
    Map<GroupKey, List<KMeansModel>> ranked = new HashMap<>();
    models.forEach(
        (group, model) -> {
          Search found = searches.get(group);
          ranked.put(
              group,
              new ArrayList<>(
                  List.of(
                      model
                          .get(0)
                          .withThreshold(
                              found == null
                                  ? FLAG_ALL
                                  : Double.longBitsToDouble(found.prefix())))));
        });
    return ranked;
  }

  private static JavaPairRDD<GroupKey, long[]> scoreBits(
      ReferenceRows reference, Map<GroupKey, List<KMeansModel>> models) {
    Broadcast<Shipped<HashMap<GroupKey, List<KMeansModel>>>> shared = reference.broadcast(models);
    return reference.tally(
        group ->
            Optional.ofNullable(shared.value().shared().get(group))
                .map(
                    model -> {
                      KMeansModel.Judge judge = model.get(0).newJudge();
                      LongStream.Builder bits = LongStream.builder();
                      long[] count = {0};
                      return new ReferenceRows.Tally<>(
                          (observation, row) -> {
                            bits.add(Double.doubleToLongBits(judge.score(observation)));
                            count[0]++;
                          },
                          () -> 4 * count[0],
                          () -> bits.build().toArray());
                    }));
  }

  private static List<Tuple2<GroupKey, Shipped<Search>>> narrow(
      JavaPairRDD<GroupKey, long[]> scores, Map<GroupKey, Search> searches, int shift) {
    JavaPairRDD<GroupKey, LongCounter> partial =
        scores
            .filter(chunk -> searches.containsKey(chunk._1()))
            .mapToPair(
                chunk -> {
                  long prefix = requireNonNull(searches.get(chunk._1())).prefix();
                  LongCounter digits = new LongCounter();
                  Arrays.stream(chunk._2())
                      .map(bits -> bits >>> shift)
                      .filter(leading -> leading >>> DIGIT_BITS == prefix)
                      .forEach(leading -> digits.add(leading, 1));
                  return new Tuple2<>(chunk._1(), digits);
                });
    return MergeTree.byKey(
            partial,
            LongCounter::merge,
            Math.max(1, Math.min(searches.size(), scores.getNumPartitions())))
        .flatMapToPair(
            group ->
                requireNonNull(searches.get(group._1())).narrow(group._2()).stream()
                    .map(search -> new Tuple2<>(group._1(), Shipped.of(search)))
                    .iterator())
        .collect();
  }
}
