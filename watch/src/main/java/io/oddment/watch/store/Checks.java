package io.oddment.watch.store;

import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.functions.detector.DetectorOutput;
import io.oddment.functions.monitor.TableAnomaly;
import io.oddment.spark.function.Output;
import org.apache.spark.sql.types.StructType;

/** The columns of the table {@code checks}. */
public final class Checks {
  public static final String TABLE = "table_name";
  public static final String SEGMENT = "segment";

  /** The table always stores the details, though {@code anomaly_checks} shows them on request. */
  public static final Output OUTPUT =
      Output.EMPTY
          .add(TABLE, StringType, "the table that was checked")
          .add(
              SEGMENT,
              StringType,
              "the SQL condition that selects the group of rows that was measured; NULL if the"
                  + " table has no group_by")
          .add(TableAnomaly.ADDED)
          .add(DetectorOutput.DETAILS);

  public static final StructType SCHEMA = OUTPUT.schema();

  private Checks() {}
}
