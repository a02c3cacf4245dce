package io.oddment.functions.kmeans;

import static io.oddment.spark.TestSpark.spark;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import scala.Tuple2;

class MergeTreeTest {
  private static final int SUM = 0;
  private static final int TASK = 1;
  private static final int MERGED_HERE = 2;
  private static final int MOST_MERGED = 3;

  /** Adds two sums, and counts the values that have been merged in one task. */
  private static long[] merge(long[] a, long[] b) {
    long task = TaskContext.get().taskAttemptId();
    long here = (a[TASK] == task ? a[MERGED_HERE] : 1) + (b[TASK] == task ? b[MERGED_HERE] : 1);
    return new long[] {
      a[SUM] + b[SUM], task, here, Math.max(here, Math.max(a[MOST_MERGED], b[MOST_MERGED]))
    };
  }

  @Test
  void everyValueArrivesAndNoTaskMergesMoreThan32OfAKey() {
    JavaPairRDD<String, long[]> partial =
        JavaSparkContext.fromSparkContext(spark().sparkContext())
            .parallelize(IntStream.rangeClosed(1, 100).boxed().toList(), 100)
            .flatMapToPair(
                i ->
                    List.of(
                            new Tuple2<>("all", new long[] {i, -1, 0, 0}),
                            new Tuple2<>("mod " + i % 50, new long[] {i, -1, 0, 0}))
                        .iterator());
    Map<String, long[]> merged = MergeTree.byKey(partial, MergeTreeTest::merge, 2).collectAsMap();
    assertThat(merged).hasSize(51);
    assertThat(merged.get("all")[SUM]).isEqualTo(5050);
    assertThat(merged.get("mod 7")[SUM]).isEqualTo(7 + 57);
    assertThat(merged.get("all")[MOST_MERGED]).isEqualTo(32);
  }
}
