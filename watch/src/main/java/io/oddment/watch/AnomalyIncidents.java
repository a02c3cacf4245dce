package io.oddment.watch;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Output;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.watch.store.Checks;
import io.oddment.watch.store.Incident;
import io.oddment.watch.store.Standing;
import io.oddment.watch.store.Store;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;

/** {@code anomaly_incidents}: the incidents of a store. */
final class AnomalyIncidents implements TableFunction {
  static final Output OUTPUT =
      Output.EMPTY
          .add(
              "incident_id",
              LongType,
              "the number of the incident, which anomaly_acknowledge takes")
          .add(Checks.TABLE, StringType, "the table that has the fault")
          .add(
              Checks.SEGMENT,
              StringType,
              "the SQL condition that selects the group of rows that has it; NULL if several have,"
                  + " or if the table has no group_by")
          .add(
              "column_name",
              StringType,
              "the column of the flagged metric that describes the fault best; NULL for a metric of"
                  + " the whole table")
          .add("metric", StringType, "that metric, such as 'row_count' or 'null_rate'")
          .add(
              "kind",
              StringType,
              "'volume', 'freshness', 'schema', 'missing_values', 'duplicates' or 'content'")
          .add("first_period", TimestampNTZType, "the start of the first period that was flagged")
          .add("last_period", TimestampNTZType, "the start of the last period that was flagged")
          .add("periods", LongType, "the number of periods that were flagged")
          .add(
              "state",
              StringType,
              "'open', 'resolved' if the metrics are back, 'settled' if their new values have been"
                  + " learned as normal, 'accepted' or 'muted'")
          .add("strength", DoubleType, "the greatest anomaly_strength of its flagged metrics")
          .add("reason", StringType, "what went wrong, in words")
          .add(
              "cause",
              StringType,
              "the rows that the change came from, in words; NULL if none were found")
          .add(
              "rows_query",
              StringType,
              "a SQL query that shows the affected rows; NULL if there is none to give")
          .add("note", StringType, "the latest note that was given to anomaly_acknowledge");

  @Override
  public Signature signature() {
    return Signature.of(
        "anomaly_incidents",
        "Lists the incidents of a watch, each with its reason, its cause and a query for its rows.",
        "SELECT * FROM anomaly_incidents('/data/watch') WHERE state = 'open'",
        OUTPUT,
        List.of(StoreArgument.STORE));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Supplier<Store> store = StoreArgument.existing(call);
    return Stage.onDriver(
        OUTPUT.schema(),
        () -> store.get().ledger().incidents().stream().map(AnomalyIncidents::rowOf).toList());
  }

  static InternalRow rowOf(Standing standing) {
    Incident incident = standing.incident();
    return Rows.of(
        incident.id(),
        incident.table(),
        incident.segment(),
        incident.lead().column(),
        incident.lead().metric(),
        Wording.label(incident.lead().kind()),
        Period.microsOf(incident.first()),
        Period.microsOf(incident.last()),
        (long) incident.periods().size(),
        Wording.label(standing.state()),
        incident.strength(),
        incident.reason(),
        incident.causeText(),
        incident.rowsQuery(),
        standing.note().orElse(null));
  }
}
