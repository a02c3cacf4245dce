package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.spark.catalyst.Scala;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/** What the data source needs of a session beyond its public API. */
public final class Sessions {
  private Sessions() {}

  public static Configuration hadoopConfiguration(
      SparkSession session, Map<String, String> options) {
    return session.sessionState().newHadoopConfWithOptions(Scala.map(options));
  }

  /** The anomaly table behind a table or view, if it reads exactly one. */
  public static Optional<AnomalyTable> tableBehind(Dataset<Row> rows) {
    Set<AnomalyTable> tables = new HashSet<>();
    for (LogicalPlan leaf :
        Scala.<LogicalPlan>list(rows.queryExecution().analyzed().collectLeaves())) {
      if (leaf instanceof DataSourceV2Relation relation
          && relation.table() instanceof AnomalyTable table) {
        tables.add(table);
      }
    }
    return tables.size() == 1 ? tables.stream().findFirst() : Optional.empty();
  }
}
