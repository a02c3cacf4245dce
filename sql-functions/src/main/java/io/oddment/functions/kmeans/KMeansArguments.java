package io.oddment.functions.kmeans;

import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.Sensitivity;
import io.oddment.core.kmeans.Scoring;
import io.oddment.core.kmeans.WeightedKMeans;
import io.oddment.functions.detector.Baseline;
import io.oddment.functions.detector.Summaries;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Settings;
import io.oddment.spark.function.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.ArrayUtils;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The checked arguments of a fit. */
record KMeansArguments(List<InputColumn> columns, List<InputColumn> groups, Fitter fitter) {
  static final int MAX_K = 2_000;
  static final int MAX_FEATURES = 10_000;

  static final Parameter<ColumnNames> FEATURES =
      Parameter.columns(
              "features",
              "the columns to cluster by; a time counts as its time of day and day of week")
          .orComputed(
              "every numeric, boolean and text column or field of a struct, except identifiers");
  static final Parameter<ColumnNames> EXCLUDE =
      Parameter.columns("exclude", "columns to leave out");
  static final Parameter<Integer> K =
      Parameter.integer("k", "the number of clusters", 1, MAX_K)
          .orComputed(
              "the square root of the row count, at most 100; for 'novelty' a third of the rows, at"
                  + " most 400");
  static final Parameter<Fitter.Engine> ENGINE =
      Parameter.choice(
              "engine",
              "whether to fit the clusters on a weighted sample ('coreset') or on every row"
                  + " ('mllib')",
              Fitter.Engine.class)
          .orElse(Fitter.Engine.CORESET);
  static final Parameter<Long> SEED =
      Parameter.of(
              "seed",
              "the random seed that picks the sample and the starting centres",
              "a whole number",
              value ->
                  Values.decimal(value)
                      .filter(
                          number -> number.compareTo(BigDecimal.valueOf(number.longValue())) == 0)
                      .map(BigDecimal::longValue))
          .orElse(0L);
  static final Parameter<Integer> RUNS =
      Parameter.integer(
              "runs",
              "how many times to cluster from different starting centres; the result that fits best"
                  + " is kept",
              1,
              1000)
          .orElse(1);
  static final Parameter<Integer> MAX_ITERATIONS =
      Parameter.integer("max_iterations", "the most times that a run moves the centres", 1, 100_000)
          .orElse(20);
  static final Parameter<Double> TOLERANCE =
      Parameter.notNegative("tolerance", "a run ends once no centre moves farther than this")
          .orElse(1e-4);

  static final Parameter<Scoring> SCORING =
      Parameter.choice(
              "scoring", "how a row's distances from the centres become its score", Scoring.class)
          .orElse(Scoring.MASS);
  static final Parameter<Sensitivity> SENSITIVITY =
      Parameter.choice(
              "sensitivity",
              "how readily the learned threshold flags rows, where 'high' flags the most",
              Sensitivity.class)
          .orElse(Sensitivity.NORMAL);
  static final Parameter<Integer> TOP_N =
      Parameter.integer(
          "top_n",
          "sets the threshold so that this many of the rows that the clusters are fitted on are"
              + " flagged",
          0,
          Integer.MAX_VALUE);
  static final Parameter<Double> CONTAMINATION =
      Parameter.share(
          "contamination",
          "sets the threshold so that this share of the rows that the clusters are fitted on is"
              + " flagged, from 0 to 1");
  static final Parameter<Double> THRESHOLD =
      Parameter.notNegative("threshold", "the score above which a row is flagged")
          .orComputed("learned from the scores");

  /** The arguments that shape the clusters, but for k. */
  static final List<Parameter<?>> CLUSTERING =
      List.of(
          Parameters.INPUT,
          FEATURES,
          EXCLUDE,
          Parameters.GROUP_BY,
          ENGINE,
          SEED,
          RUNS,
          MAX_ITERATIONS,
          TOLERANCE);

  static final List<Parameter<?>> FITTING =
      Stream.concat(
              CLUSTERING.stream(),
              Stream.of(K, SCORING, SENSITIVITY, TOP_N, CONTAMINATION, THRESHOLD))
          .toList();

  /** Takes columns that have another role, and so are not picked as features. */
  static KMeansArguments of(Call call, List<InputColumn> reserved) {
    List<InputColumn> groups = call.groups();
    List<InputColumn> columns = featuresOf(call, reserved);
    if (columns.isEmpty() || columns.size() > MAX_FEATURES) {
      throw call.error(
          "there are "
              + columns.size()
              + " numeric, boolean or text columns to cluster by, but it takes 1 to "
              + MAX_FEATURES
              + ". Choose them with features.");
    }

    WeightedKMeans.Settings search =
        new WeightedKMeans.Settings(
            call.get(SEED), call.get(RUNS), call.get(MAX_ITERATIONS), call.get(TOLERANCE));
    Fitter fitter =
        new Fitter(
            Features.of(columns, Features.FIRST_FEATURE, !call.has(FEATURES)),
            InputColumn.names(groups),
            Sessions.zone(call.input().rows().sparkSession()),
            call.get(ENGINE),
            search,
            call.get(SCORING),
            cutoffOf(call));
    return new KMeansArguments(columns, groups, fitter);
  }

  /** The checked features, among which there may still be identifiers. */
  static List<InputColumn> featuresOf(Call call, List<InputColumn> reserved) {
    List<InputColumn> columns;
    if (call.has(FEATURES)) {
      call.refuse("together with features", EXCLUDE);
      Map<List<String>, InputColumn> distinct = new LinkedHashMap<>();
      Candidate.leaves(call.input(), call.columns(FEATURES))
          .forEach(leaf -> distinct.putIfAbsent(leaf.path(), leaf));
      columns = List.copyOf(distinct.values());
    } else {
      columns =
          Candidate.allOf(call, reserved).stream()
              .filter(candidate -> candidate.whyLeftOut() == null)
              .map(Candidate::column)
              .toList();
    }
    check(call, columns);
    return columns;
  }

  Settings settingsOf(Call call) {
    Settings given = call.settings();
    return (fitter.cutoff().kind() == Cutoff.Kind.FENCE ? given : given.without(SENSITIVITY))
        .with(FEATURES, InputColumn.names(columns))
        .with(EXCLUDE, InputColumn.names(call.columns(EXCLUDE)))
        .with(Parameters.GROUP_BY, InputColumn.names(groups));
  }

  /** The one k of a call, where 0 leaves it to be chosen for each group. */
  static int k(Call call) {
    return call.find(K).orElse(0);
  }

  /** Runs a job on the reference rows, laid out as {@link Features} expects them. */
  static Dataset<Row> compute(
      Call call,
      List<InputColumn> columns,
      Column label,
      StructType result,
      Stage.FitFunction job) {
    Baseline baseline = Baseline.of(call);
    List<InputColumn> features =
        columns.stream().map(column -> baseline.column(FEATURES.name(), column)).toList();
    return stage(baseline.rows(), baseline.groups(), label, features).fit(result, job);
  }

  /** Reads rows as {@link Features} expects them. */
  static Stage stage(
      Dataset<Row> rows, List<Column> groups, Column label, List<InputColumn> features) {
    List<Column> read =
        new ArrayList<>(
            List.of(
                GroupKeys.of(rows, groups),
                Columns.pack(groups),
                GroupKeys.each(rows, List.of(label)).get(0).cast(StringType)));
    read.addAll(Features.values(features, Sessions.zone(rows.sparkSession())));
    return Stage.over(rows).reading(read);
  }

  /**
   * Likewise, for a job whose rows start with {@link GroupKey#values}, which become the group
   * columns.
   */
  Dataset<Row> summarize(Call call, Column label, StructType summary, Stage.FitFunction job) {
    Column packed = Columns.pack(Stage.asGroupOutputs(InputColumn.columns(groups)));
    StructType values =
        (StructType) call.input().rows().select(packed).schema().fields()[0].dataType();
    Dataset<Row> computed =
        compute(
            call,
            columns,
            label,
            new StructType(
                ArrayUtils.insert(
                    0, summary.fields(), DataTypes.createStructField("groups", values, true))),
            job);
    List<Column> keys =
        Arrays.stream(values.fieldNames()).map(Stage.output("groups")::getField).toList();
    return Summaries.select(computed, groups, keys, summary);
  }

  private static void check(Call call, List<InputColumn> columns) {
    Set<String> names = new HashSet<>();
    for (InputColumn column : columns) {
      if (!column.isNumeric() && !column.isTemporal() && !Features.isCategory(column)) {
        throw call.wrongType(
            FEATURES,
            column,
            "numeric, boolean, text or time columns",
            "Derive a number from it, such as size(items), inside TABLE(SELECT ...).");
      }
      if (!names.add(column.name())) {
        throw call.error(
            "the input has two columns named "
                + Values.show(column.name())
                + ". Give them different names inside TABLE(SELECT ...).");
      }
    }
  }

  private static Cutoff cutoffOf(Call call) {
    List<String> given =
        Stream.of(SENSITIVITY, TOP_N, CONTAMINATION, THRESHOLD)
            .filter(call::has)
            .map(Parameter::name)
            .toList();
    if (given.size() > 1) {
      throw call.error(String.join(" and ", given) + " each set the threshold. Keep one of them.");
    }
    Sensitivity sensitivity = call.get(SENSITIVITY);
    return call.find(TOP_N)
        .map(n -> new Cutoff(Cutoff.Kind.TOP_N, n, sensitivity))
        .or(
            () ->
                call.find(CONTAMINATION)
                    .map(share -> new Cutoff(Cutoff.Kind.CONTAMINATION, share, sensitivity)))
        .or(
            () ->
                call.find(THRESHOLD)
                    .map(score -> new Cutoff(Cutoff.Kind.THRESHOLD, score, sensitivity)))
        .orElse(new Cutoff(Cutoff.Kind.FENCE, 0, sensitivity));
  }
}
