package io.oddment.datasource.catalyst;

import io.oddment.datasource.AnomalyTable;
import io.oddment.datasource.TableCreation;
import io.oddment.spark.OddmentExtensions;
import io.oddment.spark.catalyst.version.Scala;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SQLContext;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.execution.datasources.DataSourceUtils;
import org.apache.spark.sql.sources.BaseRelation;
import org.apache.spark.sql.sources.CreatableRelationProvider;
import org.apache.spark.sql.sources.RelationProvider;
import org.apache.spark.sql.sources.SchemaRelationProvider;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;

/**
 * The V1 interfaces, for the places where Spark asks for nothing else: a catalog table on 3.5 or
 * beside another session catalog, and the save modes of {@code DataFrameWriter}.
 */
public abstract class V1Entrances
    implements RelationProvider, SchemaRelationProvider, CreatableRelationProvider {
  @Override
  public BaseRelation createRelation(
      SQLContext context, scala.collection.immutable.Map<String, String> options) {
    return createRelation(context, options, new StructType());
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      scala.collection.immutable.Map<String, String> options,
      StructType schema) {
    OddmentExtensions.requireIn(context.sparkSession());
    return new StandIn(
        context, new AnomalyTable(context.sparkSession(), Scala.javaMap(options), schema), schema);
  }

  @Override
  public BaseRelation createRelation(
      SQLContext context,
      SaveMode mode,
      scala.collection.immutable.Map<String, String> options,
      Dataset<Row> rows) {
    OddmentExtensions.requireIn(context.sparkSession());
    if (options.contains(DataSourceUtils.PARTITIONING_COLUMNS_KEY())) {
      throw TableCreation.cannotPartition();
    }
    TableCreation.save(rows, Scala.javaMap(options), mode);
    return createRelation(context, options);
  }

  /** Spark 4 asks this before a save. The table checks the types itself. */
  @SuppressWarnings("MissingOverride")
  public boolean supportsDataType(DataType type) {
    return true;
  }

  /** A relation that {@link TableResolution} replaces with the V2 table. */
  static final class StandIn extends BaseRelation {
    final AnomalyTable table;
    private final SQLContext context;
    private final StructType schema;

    StandIn(SQLContext context, AnomalyTable table, StructType declared) {
      this.context = context;
      this.table = table;
      this.schema = declared.isEmpty() ? table.snapshot().definition().columns() : declared;
    }

    @Override
    public SQLContext sqlContext() {
      return context;
    }

    @Override
    public StructType schema() {
      return schema;
    }
  }
}
