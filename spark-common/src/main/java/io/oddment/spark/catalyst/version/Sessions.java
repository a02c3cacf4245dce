package io.oddment.spark.catalyst.version;

import java.io.File;
import java.time.ZoneId;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.DateTimeUtils;

/** What functions need of a session beyond its public API. */
public final class Sessions {
  private Sessions() {}

  public static Configuration hadoopConfiguration(
      SparkSession session, Map<String, String> options) {
    return session.sessionState().newHadoopConfWithOptions(Scala.map(options));
  }

  public static ZoneId zone(SparkSession session) {
    return DateTimeUtils.getZoneId(session.sessionState().conf().sessionLocalTimeZone());
  }

  /** Whether this thread runs a stream under the continuous trigger. */
  public static boolean isContinuous(SparkSession session) {
    return Boolean.parseBoolean(
        session.sparkContext().getLocalProperty("__is_continuous_processing"));
  }

  /** The URI of the file that this task's file scan is reading. */
  public static String currentFile() {
    return org.apache.spark.rdd.InputFileBlockHolder.getInputFilePath().toString();
  }

  /** A temporary folder that Spark removes when the JVM exits. */
  public static File scratchFolder() {
    return org.apache.spark.util.Utils.createTempDir(
        System.getProperty("java.io.tmpdir"), "oddment");
  }
}
