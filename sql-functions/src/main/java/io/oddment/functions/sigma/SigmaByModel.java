package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.lit;

import io.oddment.core.calendar.CalendarPart;
import io.oddment.core.model.Model;
import io.oddment.core.model.SigmaModel;
import io.oddment.core.model.Verdict;
import io.oddment.core.sigma.Side;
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
import io.oddment.spark.function.Settings;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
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
record SigmaByModel(String column, boolean hasInstants, boolean details)
    implements Stage.ModelFunction {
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
    }
    Settings settings =
        models
            .settingsOf(call)
            .with(Parameters.VALUE, value.name())
            .with(Parameters.ORDER_BY, time.map(column -> column.source().name()).orElse(null))
            .with(SigmaArguments.SEASON, model.season())
            .with(SigmaArguments.METHOD, rule.method())
            .with(SigmaArguments.K, rule.k())
            .with(Parameters.DIRECTION, rule.direction())
            .with(SigmaArguments.MIN_CHANGE, rule.minChange().amount())
            .with(Parameters.MIN_CHANGE_PERCENT, rule.minChangePercent())
            .with(SigmaArguments.MIN_ROWS, rule.minRows());
    boolean hasInstants =
        time.filter(column -> column.source().type() instanceof TimestampType).isPresent();
    boolean details = DetectorOutput.hasDetails(call);
    return models.annotate(
        call,
        settings,
        List.of(value.asDouble(), time.map(TimeColumn::ticks).orElse(lit(0L))),
        DetectorOutput.schema(OutlierSigma.ADDED.schema(), details),
        new SigmaByModel(value.name(), hasInstants, details));
  }

  @Override
  public Function<Fields, InternalRow> open(@Nullable String json) {
    VerdictWriter writer = new VerdictWriter(OutlierSigma.ADDED.schema(), details);
    if (json == null) {
      return row -> {
        double value = row.integer(TICKS).isEmpty() ? Double.NaN : row.number(VALUE);
        Verdict verdict = SigmaModel.withoutBand(column, value);
        // Only an infinite value is judged without a band, and its strength is its score.
        return details
            ? writer.write(verdict, verdict.score(), Side.of(value, Double.NaN))
            : writer.write(verdict);
      };
    }
    SigmaModel model = (SigmaModel) Model.fromJson(json);
    CalendarPart season = model.season();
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
      double value = row.number(VALUE);
      Verdict verdict = model.judge(value, key);
      return details
          ? writer.write(
              verdict, model.strength(value, key), Side.of(value, verdict.expectedValue()))
          : writer.write(verdict);
    };
  }
}
