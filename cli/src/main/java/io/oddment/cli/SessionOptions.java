package io.oddment.cli;

import io.oddment.cli.catalyst.WarmUp;
import io.oddment.spark.OddmentExtensions;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.SqlText;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.spark.SparkConf;
import org.apache.spark.sql.SparkSession;
import picocli.CommandLine.Option;

/** The options that every subcommand has, and the Spark session that they describe. */
final class SessionOptions {
  private static final String EXTENSIONS = "spark.sql.extensions";

  @Option(
      names = "--table",
      paramLabel = "NAME=PATH",
      description =
          "Makes a CSV, Parquet or JSON file, or an anomaly table, available under a name.")
  Map<String, String> tables = new LinkedHashMap<>();

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "The Spark master (default: all the local cores).")
  // spark-submit passes its own choice as a property.
  String master = System.getProperty("spark.master", "local[*]");

  @Option(names = "--conf", paramLabel = "KEY=VALUE", description = "A Spark setting.")
  Map<String, String> settings = new LinkedHashMap<>();

  /** Starts Spark and registers the tables. Spark stops itself when the JVM exits. */
  SparkSession start() {
    SparkSession session = startWithoutTables();
    tables.forEach((name, path) -> register(session, name, path));
    return session;
  }

  static void register(SparkSession session, String name, String path) {
    TableFiles.open(session, path).createOrReplaceTempView(SqlText.name(name));
  }

  SparkSession startWithoutTables() {
    WarmUp.begin();
    SparkConf conf =
        new SparkConf()
            .setMaster(master)
            .setAppName("oddment")
            .setIfMissing("spark.ui.enabled", "false")
            // A scratch folder that Spark removes at exit, so that nothing is left behind.
            .setIfMissing("spark.sql.warehouse.dir", Sessions.scratchFolder().toURI().toString());
    if (master.startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          // There is one session, and isolating it makes each look-up of a class a request to the
          // driver.
          .setIfMissing("spark.sql.artifact.isolation.enabled", "false");
      conf.setIfMissing(
          "spark.sql.shuffle.partitions",
          Integer.toString(8 * Runtime.getRuntime().availableProcessors()));
    }
    settings.forEach(conf::set);
    append(conf, EXTENSIONS, OddmentExtensions.class.getName());
    if (!master.matches("local(\\[.*)?")) {
      append(
          conf,
          "spark.jars",
          Main.class.getProtectionDomain().getCodeSource().getLocation().toString());
    }
    return SparkSession.builder().config(conf).getOrCreate();
  }

  private static void append(SparkConf conf, String key, String item) {
    String given = conf.get(key, "");
    conf.set(key, given.isEmpty() ? item : given.contains(item) ? given : given + "," + item);
  }
}
