package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.lit;

import io.oddment.core.model.Model;
import io.oddment.core.model.SigmaModel;
import io.oddment.core.sigma.Season;
import io.oddment.core.sigma.SigmaRule;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.detector.StoredModels;
import io.oddment.functions.detector.TimeColumn;
import io.oddment.functions.detector.VerdictWriter;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameters;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.TimestampType;
import org.jspecify.annotations.Nullable;

/**
 * {@code outlier_sigma} with stored models.
 *
 * @param hasInstants whether the times are instants, to be read in the model's time zone
 */
record SigmaByModel(String column, boolean hasInstants) implements Stage.ModelFunction {
  private static final int VALUE = 0;
  private static final int TICKS = 1;

  static Dataset<Row> plan(Call call) {
    StoredModels<SigmaModel> models =
        new StoredModels<>(
            call,
            SigmaModel.class,
            "sigma_fit",
            model -> Arrays.asList(model.rule().column(), model.orderBy(), model.season()));
    SigmaModel model = models.first();
    SigmaRule rule = model.rule();
    InputColumn value = call.inputOrStream().resolve("the model", rule.column());
    if (!value.isNumeric()) {
      throw call.wrongType(
          Parameters.VALUE, value, "a numeric column", "CAST it inside TABLE(SELECT ...).");
    }
    Optional<TimeColumn> time =
        Optional.ofNullable(model.orderBy())
            .map(name -> TimeColumn.of(call, call.inputOrStream().resolve("the model", name)));
    if (model.season() != null) {
      time.orElseThrow().requireTemporal(call, SigmaArguments.SEASON);
      call.recordSetting(SigmaArguments.SEASON.name(), model.season());
    }
    time.ifPresent(
        column -> call.recordSetting(Parameters.ORDER_BY.name(), column.source().name()));
    Map.of(
            Parameters.VALUE,
            value.name(),
            SigmaArguments.METHOD,
            rule.method(),
            SigmaArguments.K,
            rule.k(),
            Parameters.DIRECTION,
            rule.direction(),
            SigmaArguments.MIN_CHANGE,
            rule.minChange().amount(),
            SigmaArguments.MIN_ROWS,
            rule.minRows())
        .forEach((parameter, setting) -> call.recordSetting(parameter.name(), setting));
    boolean hasInstants =
        time.filter(column -> column.source().type() instanceof TimestampType).isPresent();
    return models.annotate(
        call,
        List.of(value.asDouble(), time.map(TimeColumn::ticks).orElse(lit(0L))),
        DetectorOutput.BANDED,
        new SigmaByModel(value.name(), hasInstants));
  }

  @Override
  public Function<Fields, InternalRow> open(@Nullable String json) {
    VerdictWriter writer = new VerdictWriter(DetectorOutput.BANDED);
    if (json == null) {
      return row ->
          writer.write(
              SigmaModel.withoutBand(
                  column, row.integer(TICKS).isEmpty() ? Double.NaN : row.number(VALUE)));
    }
    SigmaModel model = (SigmaModel) Model.fromJson(json);
    Season season = model.season();
    ZoneId zone = hasInstants ? ZoneId.of(model.timeZone()) : ZoneOffset.UTC;
    return row -> {
      OptionalLong ticks = row.integer(TICKS);
      if (ticks.isEmpty()) {
        return writer.write(model.judgeUntimed());
      }
      int key =
          season == null
              ? 0
              : season.of(
                  LocalDateTime.ofInstant(
                      Instant.EPOCH.plus(ticks.getAsLong(), ChronoUnit.MICROS), zone));
      return writer.write(model.judge(row.number(VALUE), key));
    };
  }
}
