package io.oddment.functions.monitor;

import io.oddment.core.Status;
import io.oddment.core.calendar.Period;
import io.oddment.core.monitor.Finding;
import io.oddment.core.monitor.MonitorSettings;
import io.oddment.core.profile.Measurement;
import io.oddment.functions.detector.DetectorOutput;
import io.oddment.spark.catalyst.row.RowWriter;
import io.oddment.spark.function.VerdictColumn;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Turns findings into the output's rows. A row is valid until the next one is read. */
public final class FindingWriter {
  /** The columns of {@code table_anomaly} with its details. */
  public static final StructType DETAILED =
      DetectorOutput.schema(TableAnomaly.ADDED.schema(), true);

  private final MonitorSettings settings;
  private final RowWriter writer;
  private final boolean hasDetails;

  public FindingWriter(MonitorSettings settings, StructType output) {
    this.settings = settings;
    this.writer = new RowWriter(output);
    this.hasDetails = List.of(output.fieldNames()).contains(VerdictColumn.KIND.label());
  }

  /**
   * Takes null for the period of rows without a time.
   *
   * @param unjudged the status of a finding without a verdict
   */
  public Iterator<InternalRow> rowsOf(
      @Nullable Long period, List<Finding> findings, String unjudged) {
    Long start = period == null ? null : Period.microsOf(settings.period().start(period));
    String judged = Status.OK.label();
    Iterator<Finding> each = findings.iterator();
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return each.hasNext();
      }

      @Override
      public InternalRow next() {
        Finding finding = each.next();
        return rowOf(start, finding, finding.isJudged() ? judged : unjudged);
      }
    };
  }

  private InternalRow rowOf(@Nullable Long start, Finding finding, String status) {
    Measurement measurement = finding.measurement();
    writer
        .start()
        .micros(start)
        .label(measurement.column())
        .text(measurement.label())
        .text(measurement.shownDetail())
        .number(measurement.value())
        .flag(finding.reason() != null)
        .number(finding.score())
        .label(status)
        .text(finding.reason())
        .number(finding.band().expected())
        .number(finding.band().lower())
        .number(finding.band().upper());
    return (hasDetails ? writer.number(finding.strength(settings)).label(finding.kind()) : writer)
        .finish();
  }
}
