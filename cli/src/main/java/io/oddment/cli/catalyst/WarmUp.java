package io.oddment.cli.catalyst;

import org.apache.spark.sql.catalyst.analysis.FunctionRegistry$;
import org.apache.spark.sql.catalyst.expressions.UnsafeProjection;
import org.apache.spark.sql.execution.SparkSqlParser;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;

/** Spark starts on one core. This uses another to load what the first statement will need. */
public final class WarmUp {
  private WarmUp() {}

  public static void begin() {
    Thread thread = new Thread(WarmUp::run, "oddment-warm-up");
    thread.setDaemon(true);
    thread.start();
  }

  private static void run() {
    new SparkSqlParser()
        .parsePlan("SELECT a, f(b, 1) AS c FROM g(TABLE(t), d => 'e') WHERE a > 0 ORDER BY a");
    FunctionRegistry$.MODULE$.builtin();
    UnsafeProjection.create(new DataType[] {DataTypes.LongType, DataTypes.StringType});
  }
}
