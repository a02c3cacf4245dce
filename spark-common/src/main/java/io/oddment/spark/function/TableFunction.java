package io.oddment.spark.function;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** A function that appears in a FROM clause. */
public interface TableFunction {
  Signature signature();

  /** Checks a call and composes its plan. It must start no Spark job. */
  Dataset<Row> plan(Call call);
}
