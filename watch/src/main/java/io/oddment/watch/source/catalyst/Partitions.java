package io.oddment.watch.source.catalyst;

import io.oddment.spark.catalyst.version.Scala;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.catalog.HiveTableRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.execution.datasources.HadoopFsRelation;
import org.apache.spark.sql.execution.datasources.LogicalRelation;
import org.apache.spark.sql.execution.datasources.v2.DataSourceV2Relation;

/** Finds what a table, or the tables under a view, are partitioned by. */
public final class Partitions {
  private Partitions() {}

  /** The names of the columns. A hidden partition, such as days(ts), gives its source. */
  public static List<String> of(Dataset<Row> rows) {
    return Scala.<LogicalPlan>list(rows.queryExecution().analyzed().collectLeaves()).stream()
        .flatMap(Partitions::ofLeaf)
        .toList();
  }

  private static Stream<String> ofLeaf(LogicalPlan leaf) {
    if (leaf instanceof LogicalRelation files
        && files.relation() instanceof HadoopFsRelation relation) {
      return Arrays.stream(relation.partitionSchema().fieldNames());
    } else if (leaf instanceof HiveTableRelation hive) {
      return Arrays.stream(hive.tableMeta().partitionSchema().fieldNames());
    } else if (leaf instanceof DataSourceV2Relation relation) {
      return Arrays.stream(relation.table().partitioning())
          .flatMap(transform -> Arrays.stream(transform.references()))
          .map(reference -> String.join(".", reference.fieldNames()));
    }
    return Stream.empty();
  }
}
