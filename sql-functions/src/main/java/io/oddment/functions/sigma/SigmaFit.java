package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.lit;

import io.oddment.core.model.Model;
import io.oddment.core.model.SigmaModel;
import io.oddment.core.sigma.Band;
import io.oddment.functions.detector.Baseline;
import io.oddment.functions.detector.StoredModels;
import io.oddment.functions.detector.Summaries;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** {@code sigma_fit}: the bands of {@code outlier_sigma}, as one stored model per group. */
public final class SigmaFit implements TableFunction {
  @Override
  public Signature signature() {
    return Signature.of(
        "sigma_fit",
        "Fits the bands of outlier_sigma and returns them as one JSON model per group.",
        "SELECT * FROM sigma_fit(TABLE(readings), value => 'level', group_by => 'station')",
        StoredModels.OUTPUT,
        SigmaArguments.FITTING);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    SigmaArguments arguments = SigmaArguments.of(call);
    Dataset<Row> bands = Bands.fit(arguments, Baseline.of(call));
    int groups = arguments.groups().size();
    BandColumns band = BandColumns.ofPacked();
    List<Column> read = new ArrayList<>(band.fields());
    read.add(arguments.season().isPresent() ? Stage.groupOutputs(groups + 1).get(groups) : lit(0));
    SigmaModel template =
        new SigmaModel(
            InputColumn.names(arguments.groups()),
            arguments.rule(),
            arguments.time().map(time -> time.source().name()).orElse(null),
            arguments.season().orElse(null),
            Sessions.zone(bands.sparkSession()).getId(),
            Map.of());
    StructType schema = StoredModels.OUTPUT.schema();
    Dataset<Row> models =
        Stage.over(bands.where(band.count().gt(0)))
            .groupedBy(Stage.groupOutputs(groups))
            .reading(read)
            .summarize(schema, new Writer(template));
    return Summaries.select(models, arguments.groups(), schema);
  }

  private record Writer(SigmaModel template) implements Stage.GroupFunction {
    private static final int SEASON_KEY = BandColumns.SCHEMA.size();

    @Override
    public Function<Stage.Group, Iterator<InternalRow>> open() {
      return group -> {
        Map<Integer, Band> bands = new HashMap<>();
        group
            .rows()
            .forEachRemaining(row -> bands.put(row.getInt(SEASON_KEY), BandColumns.fromRow(row)));
        Model model =
            new SigmaModel(
                template.groupBy(),
                template.rule(),
                template.orderBy(),
                template.season(),
                template.timeZone(),
                bands);
        return List.of(Rows.of(model.toJson())).iterator();
      };
    }
  }
}
