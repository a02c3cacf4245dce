package io.oddment.functions.kmeans;

import static java.util.Objects.requireNonNull;

import io.oddment.core.kmeans.Clusters;
import io.oddment.core.kmeans.NoveltyFit;
import io.oddment.core.kmeans.Profile;
import io.oddment.core.kmeans.Sample;
import io.oddment.core.kmeans.Sampler;
import io.oddment.core.kmeans.SamplingPlan;
import io.oddment.core.kmeans.Scaling;
import io.oddment.core.kmeans.Scoring;
import io.oddment.core.kmeans.WeightedKMeans;
import io.oddment.core.model.KMeansModel;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.function.QueryException;
import java.io.Serializable;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/** Fits models from the driver: a pass to profile the rows, a pass to sample them, then k-means. */
record Fitter(
    Features features,
    List<String> groupBy,
    ZoneId zone,
    Engine engine,
    WeightedKMeans.Settings search,
    Scoring scoring,
    Cutoff cutoff)
    implements Serializable {
  /** With fewer rows than this, none can stand out from the rest. */
  private static final int MIN_ROWS = 3;

  /** All the centres of a call, in numbers; they pass through the driver as JSON. */
  private static final long MAX_MODEL_VALUES = 10_000_000;

  enum Engine {
    CORESET,
    MLLIB
  }

  /** For each group that has enough rows, one model for each k. */
  record Fitted(ReferenceRows reference, Map<GroupKey, List<KMeansModel>> models) {}

  /** Takes 0 for a k that is chosen from each group's row count. */
  Fitted fit(JavaRDD<Fields> rows, List<Integer> ks) {
    Profiles profiles = Profiles.of(new ReferenceRows(rows, features, groupBy.size()), scaling());
    ReferenceRows reference = profiles.reference();
    Map<GroupKey, SamplingPlan> plans = plan(profiles.byGroup(), reference.features(), ks);
    Map<GroupKey, List<KMeansModel>> models = cluster(reference, plans, ks);
    return new Fitted(
        reference,
        cutoff.needsRanking()
            ? RankedThresholds.apply(
                reference,
                models,
                group -> cutoff.rowsToFlag(requireNonNull(plans.get(group)).rows()))
            : models);
  }

  private Map<GroupKey, SamplingPlan> plan(
      Map<GroupKey, Profile> profiles, Features used, List<Integer> ks) {
    Map<GroupKey, SamplingPlan> plans = new HashMap<>();
    long values = 0;
    for (Map.Entry<GroupKey, Profile> group : profiles.entrySet()) {
      long rows = group.getValue().rows();
      if (rows >= MIN_ROWS) {
        SamplingPlan plan =
            group
                .getValue()
                .plan(
                    used.numberNames(),
                    used.axes(),
                    used.categoryNames(),
                    scaling(),
                    search.seed());
        plans.put(group.getKey(), plan);
        values +=
            ks.stream().mapToLong(k -> Math.min(rows, centersFor(k, plan))).sum()
                * plan.space().dimensions();
      }
    }
    if (values > MAX_MODEL_VALUES) {
      throw new QueryException(
          "The centres would hold "
              + values
              + " numbers (groups x k x dimensions), above the limit of "
              + MAX_MODEL_VALUES
              + ". Use a lower k, or fewer groups or features.");
    }
    return plans;
  }

  private Map<GroupKey, List<KMeansModel>> cluster(
      ReferenceRows reference, Map<GroupKey, SamplingPlan> plans, List<Integer> ks) {
    Broadcast<Shipped<HashMap<GroupKey, SamplingPlan>>> shared = reference.broadcast(plans);
    JavaPairRDD<GroupKey, Sampler> samplers = sample(reference, shared, plans.size());
    Map<GroupKey, List<KMeansModel>> models = new HashMap<>();
    if (engine == Engine.MLLIB) {
      MllibEngine.checkGroupCount(plans.size());
      plans.forEach(
          (group, plan) -> {
            try (MllibEngine mllib = new MllibEngine(reference, group, plan.space(), search)) {
              Sample sample = samplers.lookup(group).get(0).finish(plan.space());
              WeightedKMeans kmeans = new WeightedKMeans(sample, search, () -> {});
              models.put(
                  group,
                  modelsOf(
                      sample, plan, ks, () -> {}, Optional.of(k -> kmeans.fit(k, mllib::improve))));
            }
          });
      return models;
    }
    samplers
        .mapToPair(each -> fitGroup(each._1(), each._2(), shared.value().shared(), ks))
        .collectAsMap()
        .forEach((group, fitted) -> models.put(group, fitted.open()));
    return models;
  }

  private Tuple2<GroupKey, Shipped<List<KMeansModel>>> fitGroup(
      GroupKey group, Sampler sampler, Map<GroupKey, SamplingPlan> plans, List<Integer> ks) {
    SamplingPlan plan = requireNonNull(plans.get(group));
    Sample sample = sampler.finish(plan.space());
    Runnable stopIfCancelled = TaskContext.get()::killTaskIfInterrupted;
    return new Tuple2<>(
        group, Shipped.of(modelsOf(sample, plan, ks, stopIfCancelled, Optional.empty())));
  }

  private static JavaPairRDD<GroupKey, Sampler> sample(
      ReferenceRows reference,
      Broadcast<Shipped<HashMap<GroupKey, SamplingPlan>>> plans,
      int groups) {
    int tasks =
        Math.max(
            1,
            Math.min(
                groups,
                Math.max(
                    reference.rows().getNumPartitions(),
                    reference.rows().context().defaultParallelism())));
    Features features = reference.features();
    JavaPairRDD<GroupKey, Sampler> partial =
        reference.tally(
            group ->
                Optional.ofNullable(plans.value().shared().get(group))
                    .map(
                        plan -> {
                          Sampler sampler = new Sampler(plan);
                          return ReferenceRows.Tally.ofRuns(
                              features, sampler.intake(plan), sampler::footprint, sampler::shrink);
                        }));
    return MergeTree.byKey(partial, Sampler::merge, tasks);
  }

  /** Takes the fit on every row for a k, if there is one to replace the fit on the sample. */
  private List<KMeansModel> modelsOf(
      Sample sample,
      SamplingPlan plan,
      List<Integer> ks,
      Runnable stopIfCancelled,
      Optional<IntFunction<Clusters>> onEveryRow) {
    List<KMeansModel> models = new ArrayList<>();
    for (int asked : ks) {
      int k = centersFor(asked, plan);
      Function<Sample, Clusters> fit =
          rows -> new WeightedKMeans(rows, search, stopIfCancelled).fit(k);
      Optional<Clusters> given = onEveryRow.map(engineFit -> engineFit.apply(k));
      Clusters clusters;
      DoubleSupplier fence;
      if (scoring == Scoring.NOVELTY) {
        NoveltyFit novelty = new NoveltyFit(sample, fit);
        clusters = given.orElseGet(novelty::clusters);
        fence = () -> novelty.fence(cutoff.sensitivity());
      } else {
        clusters = given.orElseGet(() -> fit.apply(sample));
        fence =
            () ->
                scaling() == Scaling.STANDARD
                    ? sample.fence(clusters, scoring, cutoff.sensitivity())
                    : sample.massFence(clusters, cutoff.sensitivity());
      }
      double threshold = cutoff.kind() == Cutoff.Kind.FENCE ? fence.getAsDouble() : cutoff.value();
      models.add(
          new KMeansModel(groupBy, zone.getId(), sample.space(), clusters, scoring, threshold));
    }
    return models;
  }

  private Scaling scaling() {
    return scalingOf(scoring, engine);
  }

  /** The nearest centre and MLlib's k-means are published methods, and keep their space. */
  static Scaling scalingOf(Scoring scoring, Engine engine) {
    if (scoring == Scoring.NOVELTY) {
      return Scaling.NOVELTY;
    }
    return scoring == Scoring.NEAREST || engine == Engine.MLLIB
        ? Scaling.STANDARD
        : Scaling.TEMPERED;
  }

  private int centersFor(int k, SamplingPlan plan) {
    if (k > 0) {
      return k;
    }
    return scoring == Scoring.NOVELTY
        ? NoveltyFit.chooseK(plan.rows())
        : WeightedKMeans.chooseK(plan.rows());
  }
}
