package io.oddment.functions.kmeans;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.kmeans.Axis;
import io.oddment.core.kmeans.CategoryFeature;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.NumberFeature;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Oddity;
import io.oddment.core.model.KMeansModel;
import io.oddment.core.model.Model;
import io.oddment.core.model.Verdict;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.StoredModels;
import io.oddment.functions.detector.VerdictWriter;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Detector;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.VerdictColumn;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** {@code kmeans_anomaly}: flags rows that lie far from the clusters of the reference rows. */
public final class KMeansAnomaly implements Detector {
  private static final Output ADDED =
      DetectorOutput.verdict("how far the row is from the clusters, measured as scoring says")
          .add(
              VerdictColumn.CLUSTER,
              "the cluster whose centre is nearest to the row; 0 is the largest cluster")
          .add(
              VerdictColumn.CLUSTER_DISTANCE,
              "the distance from that centre, after the features have been put on one scale")
          .add(
              VerdictColumn.THRESHOLD,
              "the anomaly_score above which a row of this group is flagged");

  @Override
  public Signature signature() {
    return Signature.of(
        "kmeans_anomaly",
        "Flags rows that lie far from the clusters that most rows form.",
        "SELECT * FROM kmeans_anomaly(TABLE(connections), exclude => 'id', top_n => 10)",
        Output.INPUT.add(ADDED).add(DetectorOutput.DETAILS),
        KMeansArguments.FITTING,
        Parameters.BASELINE,
        StoredModels.PARAMETER,
        Parameters.PREFIX,
        Parameters.DETAILS);
  }

  @Override
  public StructType added() {
    return ADDED.schema();
  }

  @Override
  public Dataset<Row> plan(Call call) {
    if (call.has(StoredModels.PARAMETER)) {
      return withStoredModels(call);
    }
    Dataset<Row> input = call.input().rows();
    KMeansArguments arguments = KMeansArguments.of(call, List.of());
    List<Column> groups = InputColumn.columns(arguments.groups());
    StructType keyed =
        new StructType()
            .add("key", input.select(GroupKeys.of(input, groups)).schema().fields()[0].dataType())
            .add("model", StringType);
    Dataset<Row> models =
        KMeansArguments.compute(
            call,
            arguments.columns(),
            lit(null),
            keyed,
            new KMeansFit.FitModels(arguments.fitter(), KMeansArguments.k(call), true));
    boolean details = DetectorOutput.hasDetails(call);
    StructType added = DetectorOutput.schema(added(), details);
    Dataset<Row> annotated =
        Stage.over(input)
            .groupedBy(groups)
            .reading(Features.values(arguments.columns(), arguments.fitter().zone()))
            .annotate(
                added, models, new ScoreRows(Features.of(arguments.columns(), 0, false), details));
    return DetectorOutput.of(call, arguments.settingsOf(call), annotated, added);
  }

  private static Dataset<Row> withStoredModels(Call call) {
    StoredModels<KMeansModel> models =
        new StoredModels<>(call, KMeansModel.class, "kmeans_fit", KMeansAnomaly::layoutOf);
    FeatureSpace space = models.first().space();
    Map<String, InputColumn> byName = new LinkedHashMap<>();
    for (NumberFeature number : space.numbers()) {
      byName.put(
          number.name(),
          number.axis() == Axis.VALUE
              ? modelColumn(call, number.name(), InputColumn::isNumeric, "numeric")
              : modelColumn(call, number.name(), InputColumn::isTemporal, "a timestamp or a date"));
    }
    for (CategoryFeature category : space.categories()) {
      byName.put(
          category.name(),
          modelColumn(call, category.name(), Features::isCategory, "text or boolean"));
    }
    List<InputColumn> columns = List.copyOf(byName.values());
    boolean details = DetectorOutput.hasDetails(call);
    return models.annotate(
        call,
        models
            .settingsOf(call)
            .with(KMeansArguments.FEATURES, InputColumn.names(columns))
            .with(KMeansArguments.SCORING, models.first().scoring()),
        Features.values(columns, models.first().zone()),
        DetectorOutput.schema(ADDED.schema(), details),
        new ScoreRows(Features.of(columns, 0, false), details));
  }

  private static InputColumn modelColumn(
      Call call, String name, Predicate<InputColumn> fits, String kind) {
    InputColumn column = call.inputOrStream().resolve("the model", name);
    if (!fits.test(column)) {
      throw call.wrongType(
          KMeansArguments.FEATURES,
          column,
          kind + " where the model's are",
          "CAST it inside TABLE(SELECT ...).");
    }
    return column.named(name);
  }

  /** What decides how the input is read. */
  private static List<?> layoutOf(KMeansModel model) {
    return List.of(
        model.space().numbers().stream()
            .map(number -> List.of(number.name(), number.axis()))
            .toList(),
        model.space().categories().stream().map(CategoryFeature::name).toList(),
        model.zone().normalized());
  }

  private record ScoreRows(Features features, boolean details) implements Stage.ModelFunction {
    @Override
    public Function<Fields, InternalRow> open(@Nullable String json) {
      VerdictWriter writer = new VerdictWriter(ADDED.schema(), details);
      if (json == null) {
        Function<Fields, Observation> reader = features.reader();
        return row ->
            write(
                writer,
                KMeansModel.withoutClusters(
                    reader.apply(row), i -> features.numbers().get(i).name()),
                Oddity.NUMBER);
      }
      KMeansModel model = (KMeansModel) Model.fromJson(json);
      KMeansModel.Judge judge = model.newJudge();
      Function<Fields, Observation> reader = features.usedBy(model.space()).reader();
      return row -> {
        Verdict verdict = judge.judge(reader.apply(row));
        return write(writer, verdict, judge.oddity());
      };
    }

    private InternalRow write(VerdictWriter writer, Verdict verdict, Oddity oddity) {
      return details
          ? writer.write(verdict, KMeansModel.strengthOf(verdict), oddity)
          : writer.write(verdict);
    }
  }
}
