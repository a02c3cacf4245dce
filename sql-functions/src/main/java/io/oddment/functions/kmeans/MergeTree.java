package io.oddment.functions.kmeans;

import java.io.Serializable;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.function.Function2;
import scala.Tuple2;

/** A {@code reduceByKey} in rounds, so that no task receives a result from every other task. */
final class MergeTree {
  /** A task then fetches at most half a gigabyte for a key, and two rounds serve 1,024 tasks. */
  private static final int MOST_MERGED = 32;

  private MergeTree() {}

  /**
   * Merges the values of each key.
   *
   * @param tasks those of the last round. More than there are keys would stay idle
   */
  static <K, V> JavaPairRDD<K, V> byKey(
      JavaPairRDD<K, V> partial, Function2<V, V, V> merge, int tasks) {
    int branches = partial.getNumPartitions();
    if (branches <= MOST_MERGED) {
      return partial.reduceByKey(merge, tasks);
    }
    JavaPairRDD<Numbered<K>, V> round =
        partial.mapToPair(
            each ->
                new Tuple2<>(new Numbered<>(each._1(), TaskContext.getPartitionId()), each._2()));
    while (branches > MOST_MERGED) {
      branches = (branches + MOST_MERGED - 1) / MOST_MERGED;
      round =
          round
              .mapToPair(
                  each ->
                      new Tuple2<>(
                          new Numbered<>(each._1().key, each._1().number / MOST_MERGED), each._2()))
              .reduceByKey(merge, Math.max(branches, tasks));
    }
    return round
        .mapToPair(each -> new Tuple2<>(each._1().key, each._2()))
        .reduceByKey(merge, tasks);
  }

  /**
   * One of several shares of a key. Consecutive numbers go to different tasks. It is a plain class
   * so that Kryo can carry it.
   */
  static final class Numbered<K> implements Serializable {
    private static final long serialVersionUID = 1;

    final K key;
    private final int number;

    Numbered(K key, int number) {
      this.key = key;
      this.number = number;
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Numbered<?> that && number == that.number && key.equals(that.key);
    }

    @Override
    public int hashCode() {
      return 31 * key.hashCode() + number;
    }
  }
}
