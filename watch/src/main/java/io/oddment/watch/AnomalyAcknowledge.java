package io.oddment.watch;

import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import io.oddment.watch.store.Acknowledgement;
import io.oddment.watch.store.Store;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@code anomaly_acknowledge}: records what a person says. It acts when its row is fetched. */
final class AnomalyAcknowledge implements TableFunction {
  private static final Parameter<Integer> INCIDENT =
      Parameter.integer(
              "incident", "the incident_id that anomaly_incidents shows", 1, Integer.MAX_VALUE)
          .required();
  private static final Parameter<Acknowledgement.Verdict> VERDICT =
      Parameter.choice(
              "verdict",
              "what the incident turned out to be, or whether to stop or resume its alerts",
              Acknowledgement.Verdict.class)
          .required();
  private static final Parameter<String> NOTE =
      Parameter.text("note", "a comment to store with the incident");

  @Override
  public Signature signature() {
    return Signature.of(
        "anomaly_acknowledge",
        "Records your verdict on an incident, and returns the incident. The next run of the watch"
            + " takes the verdict into account.",
        "SELECT * FROM anomaly_acknowledge('/data/watch', incident => 1, verdict => 'one_off', note"
            + " => 'The shop was closed.')",
        AnomalyIncidents.OUTPUT,
        List.of(StoreArgument.STORE, INCIDENT, VERDICT),
        NOTE);
  }

  @Override
  public Dataset<Row> plan(Call call) {
    Supplier<Store> store = StoreArgument.existing(call);
    int incident = call.get(INCIDENT);
    Acknowledgement.Verdict verdict = call.get(VERDICT);
    String note = call.find(NOTE).orElse(null);
    return Stage.onDriver(
        AnomalyIncidents.OUTPUT.schema(),
        () -> {
          Acknowledgement said = new Acknowledgement(incident, verdict, note, Instant.now());
          return List.of(
              AnomalyIncidents.rowOf(store.get().update(ledger -> ledger.acknowledge(said))));
        });
  }
}
