package io.oddment.functions.kmeans;

import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Runs;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Lazily;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.function.QueryException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.function.ObjLongConsumer;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** The rows that a model is fitted on, and one bounded pass over them. */
record ReferenceRows(JavaRDD<Fields> rows, Features features, int groupWidth) {
  static final int MAX_GROUPS = 10_000;

  /** A task hands on what it has gathered once that takes this many eight-byte words. */
  private static final long TASK_BUDGET = 12_000_000;

  private static final int ROWS_BETWEEN_CHECKS = 16_384;

  /** Gathers the usable rows of one group in one task. */
  record Tally<A>(BiConsumer<Observation, Fields> add, LongSupplier footprint, Supplier<A> result) {
    static <A> Tally<A> ofFixedSize(A result, BiConsumer<Observation, Fields> add) {
      return new Tally<>(add, () -> 0, () -> result);
    }

    /** For a result that can take many copies of a row at once. */
    static <A> Tally<A> ofRuns(
        Features features,
        ObjLongConsumer<Observation> add,
        LongSupplier footprint,
        Supplier<A> result) {
      Runs runs = new Runs(features.newObservation(), add);
      return new Tally<>(
          (observation, row) -> runs.add(observation),
          footprint,
          () -> {
            runs.finish();
            return result.get();
          });
    }
  }

  /** Starts a tally, or gives nothing to skip the group. */
  interface Pass<A> extends Serializable {
    Optional<Tally<A>> start(GroupKey group);
  }

  /** Any number of partial results for each group. */
  <A> JavaPairRDD<GroupKey, A> tally(Pass<A> pass) {
    Features read = features;
    int width = groupWidth;
    return rows.mapPartitions(
            partition ->
                Lazily.untilNull(
                    () -> partition.hasNext() ? gather(partition, read, width, pass) : null))
        .flatMapToPair(List::iterator);
  }

  ReferenceRows with(Features fewer) {
    return new ReferenceRows(rows, fewer, groupWidth);
  }

  /** Sends something per group to the executors, which each unpack it once. */
  <T> Broadcast<Shipped<HashMap<GroupKey, T>>> broadcast(Map<GroupKey, T> byGroup) {
    return JavaSparkContext.fromSparkContext(rows.context())
        .broadcast(Shipped.of(new HashMap<>(byGroup)));
  }

  static void checkGroupCount(long count) {
    if (count > MAX_GROUPS) {
      throw new QueryException(
          "group_by gives more than "
              + MAX_GROUPS
              + " groups, and each would need clusters of its own. Use coarser groups, or make the"
              + " column a feature.");
    }
  }

  private static <A> List<Tuple2<GroupKey, A>> gather(
      Iterator<Fields> partition, Features features, int width, Pass<A> pass) {
    Function<Fields, Observation> reader = features.reader();
    Map<GroupKey, Optional<Tally<A>>> tallies = new HashMap<>();
    int checkEvery =
        Math.max(256, Math.min(ROWS_BETWEEN_CHECKS, 1_000_000 / Math.max(1, features.size())));
    for (long count = 1;
        partition.hasNext() && (count % checkEvery != 0 || footprint(tallies) < TASK_BUDGET);
        count++) {
      Fields row = partition.next();
      Observation observation = reader.apply(row);
      if (observation.isUsable()) {
        GroupKey group = GroupKey.of(row, width);
        Optional<Tally<A>> tally = tallies.getOrDefault(group, Optional.empty());
        if (tally.isEmpty() && !tallies.containsKey(group)) {
          tally = pass.start(group);
          tallies.put(group.copy(), tally);
          checkGroupCount(tallies.size());
        }
        if (tally.isPresent()) {
          tally.get().add().accept(observation, row);
        }
      }
    }
    List<Tuple2<GroupKey, A>> results = new ArrayList<>();
    tallies.forEach(
        (group, tally) ->
            tally.ifPresent(done -> results.add(new Tuple2<>(group, done.result().get()))));
    return results;
  }

  private static <A> long footprint(Map<GroupKey, Optional<Tally<A>>> tallies) {
    return tallies.values().stream()
        .flatMap(Optional::stream)
        .mapToLong(tally -> tally.footprint().getAsLong())
        .sum();
  }
}
