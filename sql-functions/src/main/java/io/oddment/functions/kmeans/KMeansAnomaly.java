package io.oddment.functions.kmeans;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.kmeans.CategoryFeature;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.NumberFeature;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.model.KMeansModel;
import io.oddment.core.model.Model;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.StoredModels;
import io.oddment.functions.detector.VerdictWriter;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** {@code kmeans_anomaly}: flags rows that lie far from the clusters of the reference rows. */
public final class KMeansAnomaly implements TableFunction {
  @Override
  public Signature signature() {
    return Signature.of(
        "kmeans_anomaly",
        "Flags rows that lie far from the clusters that most rows form.",
        "SELECT * FROM kmeans_anomaly(TABLE(connections), exclude => 'id', top_n => 10)",
        KMeansArguments.FITTING,
        Parameters.BASELINE,
        StoredModels.PARAMETER,
        Parameters.PREFIX);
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
        arguments.compute(
            call,
            lit(null),
            keyed,
            new KMeansFit.FitModels(arguments.fitter(), KMeansArguments.k(call), true));
    Dataset<Row> annotated =
        Stage.over(input)
            .groupedBy(groups)
            .reading(Features.values(arguments.columns()))
            .annotate(
                VerdictWriter.CLUSTERED,
                models,
                new ScoreRows(Features.of(arguments.columns(), 0, false)));
    return DetectorOutput.of(call, arguments.settingsOf(call), annotated, VerdictWriter.CLUSTERED);
  }

  private static Dataset<Row> withStoredModels(Call call) {
    StoredModels<KMeansModel> models =
        new StoredModels<>(call, KMeansModel.class, "kmeans_fit", model -> namesIn(model.space()));
    FeatureSpace space = models.first().space();
    List<String> names = namesIn(space).stream().flatMap(List::stream).toList();
    List<InputColumn> columns = new ArrayList<>();
    for (String name : names) {
      InputColumn column = call.inputOrStream().resolve("the model", name);
      boolean isNumber = columns.size() < space.numbers().size();
      if (isNumber ? !column.isNumeric() : !Features.isCategory(column)) {
        throw call.wrongType(
            KMeansArguments.FEATURES,
            column,
            (isNumber ? "numeric" : "text or boolean") + " where the model's are",
            "CAST it inside TABLE(SELECT ...).");
      }
      columns.add(column.named(name));
    }
    return models.annotate(
        call,
        models
            .settingsOf(call)
            .with(KMeansArguments.FEATURES, names)
            .with(KMeansArguments.SCORING, models.first().scoring()),
        Features.values(columns),
        VerdictWriter.CLUSTERED,
        new ScoreRows(Features.of(columns, 0, false)));
  }

  private static List<List<String>> namesIn(FeatureSpace space) {
    return List.of(
        space.numbers().stream().map(NumberFeature::name).toList(),
        space.categories().stream().map(CategoryFeature::name).toList());
  }

  private record ScoreRows(Features features) implements Stage.ModelFunction {
    @Override
    public Function<Fields, InternalRow> open(@Nullable String json) {
      VerdictWriter writer = new VerdictWriter(VerdictWriter.CLUSTERED);
      if (json == null) {
        Function<Fields, Observation> reader = features.reader();
        return row ->
            writer.write(
                KMeansModel.withoutClusters(
                    reader.apply(row), i -> features.numbers().get(i).name()));
      }
      KMeansModel model = (KMeansModel) Model.fromJson(json);
      KMeansModel.Judge judge = model.newJudge();
      Function<Fields, Observation> reader = features.usedBy(model.space()).reader();
      return row -> writer.write(judge.judge(reader.apply(row)));
    }
  }
}
