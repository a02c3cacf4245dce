package io.oddment.cli;

import static org.apache.spark.sql.functions.desc;

import io.oddment.cli.report.ComparisonReport;
import io.oddment.cli.report.ExplanationReport;
import io.oddment.cli.report.ForecastReport;
import io.oddment.cli.report.Report;
import io.oddment.cli.report.StatusPage;
import io.oddment.cli.report.Subject;
import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.catalyst.Lineage;
import io.oddment.datasource.catalyst.Relations;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.Provenance;
import io.oddment.watch.store.Store;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Makes the report of a detector's rows. The Python package calls it over py4j. */
public final class Reports {
  private Reports() {}

  /** Returns the page. Each column that is null is the detector's own. */
  public static String render(
      Dataset<Row> rows,
      String source,
      @Nullable String value,
      @Nullable String orderBy,
      @Nullable String groupBy)
      throws IOException {
    // The thread that py4j calls on has no session of its own.
    SparkSession.setActiveSession(rows.sparkSession());
    return render(rows, source, false, new Subject.Overrides(value, orderBy, groupBy));
  }

  /** Returns the status page of a watch. */
  public static String status(SparkSession session, String store) throws IOException {
    SparkSession.setActiveSession(session);
    return StatusPage.render(new Store(session, store).requireExists());
  }

  /** Takes whether the flag of an anomaly table behind the rows is theirs too. */
  static String render(
      Dataset<Row> rows, String source, boolean ofTable, Subject.Overrides overrides)
      throws IOException {
    Input input = new Input("report", "input", rows);
    if (ExplanationReport.fits(input)) {
      return new ExplanationReport(input, overrides).render(source);
    } else if (ForecastReport.fits(input)) {
      return new ForecastReport(input, overrides).render(source);
    }
    Optional<AnomalyTable> table = Relations.behind(rows);
    Optional<Dataset<Row>> runs =
        table.map(
            found ->
                rows.sparkSession()
                    .sql(
                        "SELECT * FROM anomaly_runs(:path)",
                        Map.<String, Object>of("path", found.name())));
    Subject subject =
        new Subject(
            rows,
            table.filter(found -> ofTable).map(found -> found.snapshot().definition().flagColumn()),
            flag -> Lineage.ofFlag(rows, flag).or(() -> runs.flatMap(Reports::latestDetector)),
            overrides);
    return ComparisonReport.fits(subject)
        ? new ComparisonReport(subject, overrides.groupBy() != null).render(source, runs)
        : new Report(subject).render(source, runs);
  }

  private static Optional<Provenance> latestDetector(Dataset<Row> runs) {
    return runs.where("detector IS NOT NULL").orderBy(desc("run_id")).takeAsList(1).stream()
        .findFirst()
        .map(run -> new Provenance(run.getAs("detector"), run.getAs("parameters")));
  }
}
