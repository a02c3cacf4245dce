package io.oddment.integration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Spark's Thrift server with the built jar, through the Hive JDBC driver and Beeline. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class JdbcIT {
  private static final String SERIES = "(TABLE(readings), value => 'level', order_by => 'id')";

  @TempDir static Path folder;
  private static Servers servers;
  private static Driver driver;
  private static int port;
  private static String url;

  @BeforeAll
  static void start() throws Exception {
    List<URL> jars = new ArrayList<>();
    for (File jar : Programs.sparkHome().resolve("jars").toFile().listFiles()) {
      jars.add(jar.toURI().toURL());
    }
    ClassLoader hive =
        new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
    driver =
        (Driver) hive.loadClass("org.apache.hive.jdbc.HiveDriver").getConstructor().newInstance();
    servers = new Servers(folder);
    startServer();
    query(
        "CREATE VIEW readings AS SELECT id, IF(id = 150, 40, sin(id * id)) AS level FROM"
            + " range(300)");
  }

  private static void startServer() throws Exception {
    port = servers.startThrift();
    url = "jdbc:hive2://127.0.0.1:" + port;
  }

  @AfterAll
  static void stop() {
    servers.close();
  }

  private static Connection connect() throws SQLException {
    return driver.connect(url, new Properties());
  }

  /** The first column of each row, on a connection of its own. */
  private static List<String> query(String sql) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      return firstColumn(statement.executeQuery(sql));
    } catch (SQLException e) {
      throw new IllegalStateException(e.getMessage(), e);
    }
  }

  private static List<String> firstColumn(ResultSet rows) throws SQLException {
    List<String> values = new ArrayList<>();
    while (rows.next()) {
      values.add(rows.getString(1));
    }
    return values;
  }

  /** It runs first, while the server has loaded hardly any of our classes. */
  @Test
  @Order(1)
  void pythonClientsThatDisconnectBreakNothing() {
    Path script = Programs.ROOT.resolve("integration-tests/python/hive_clients.py");
    assertThat(Programs.run(folder, Programs.tool("python"), script, port).output().lines())
        .containsExactly("[(1,)]", "[(150,)]", "[(150,)]", "[(150,)]", "[]", "[(150,)]");
  }

  @Test
  void eightClientsRunAllThreeDetectorsAtOnce() {
    List<String> calls =
        List.of(
            "outlier_sigma" + SERIES,
            "arima_anomaly" + SERIES,
            "kmeans_anomaly(TABLE(readings), top_n => 1)");
    List<CompletableFuture<List<String>>> clients =
        IntStream.range(0, 8)
            .mapToObj(
                i ->
                    CompletableFuture.supplyAsync(
                        () -> query("SELECT id FROM " + calls.get(i % 3) + " WHERE is_anomaly"),
                        task -> new Thread(task).start()))
            .toList();
    assertThat(clients).allSatisfy(client -> assertThat(client.join()).containsExactly("150"));
  }

  @Test
  void preparedStatementsAndMetadata() throws SQLException {
    try (Connection connection = connect();
        PreparedStatement statement =
            connection.prepareStatement(
                "SELECT * FROM outlier_sigma(TABLE(readings), value => ?, k => ?) WHERE"
                    + " is_anomaly")) {
      statement.setString(1, "level");
      statement.setDouble(2, 4.5);
      ResultSet rows = statement.executeQuery();
      List<String> columns = new ArrayList<>();
      for (int i = 3; i <= rows.getMetaData().getColumnCount(); i++) {
        columns.add(
            rows.getMetaData().getColumnName(i) + " " + rows.getMetaData().getColumnTypeName(i));
      }
      assertThat(columns)
          .containsExactly(
              "is_anomaly boolean",
              "anomaly_score double",
              "anomaly_status string",
              "anomaly_reason string",
              "expected_value double",
              "lower_bound double",
              "upper_bound double");
      assertThat(firstColumn(rows)).containsExactly("150");
    }
  }

  @Test
  void viewsAndTablesOutliveTheConnectionAndTheServer() throws Exception {
    query("CREATE VIEW judged AS SELECT * FROM arima_anomaly" + SERIES);
    query("CREATE TABLE stored USING anomaly AS SELECT * FROM judged");
    servers.close();
    startServer();
    query("INSERT INTO stored SELECT * FROM judged");
    assertThat(query("SELECT _run_id FROM stored WHERE is_anomaly ORDER BY 1"))
        .containsExactly("1", "2");
    assertThat(query("SELECT detector FROM anomaly_runs('stored')"))
        .containsExactly("arima_anomaly", "arima_anomaly");
    try (Connection connection = connect();
        ResultSet columns =
            connection.getMetaData().getColumns(null, "default", "stored", "is_anomaly")) {
      assertThat(columns.next()).isTrue();
    }
  }

  @Test
  void beelineValidatesASuite() {
    ProcessBuilder beeline =
        Programs.command(
            folder,
            Programs.sparkHome().resolve("bin/beeline"),
            "-u",
            url,
            "--outputformat=csv2",
            "-e",
            """
            SELECT success, unexpected_count FROM validate_suite(TABLE(readings),
              suite => '{"expectations": [{"type": "expect_column_values_to_be_within_sigma", "kwargs": {"column": "level"}}]}')\
            """
                .replace('\n', ' '));
    beeline.environment().put("SPARK_HOME", Programs.sparkHome().toString());
    assertThat(Programs.run(beeline).output()).contains("false,1");
  }

  @Test
  void aWrongCallArrivesAsOurMessage() {
    assertThatThrownBy(
            () -> query("SELECT * FROM outlier_sigma(TABLE(readings), value => 'levle')"))
        .hasMessageContaining(
            "outlier_sigma: value names 'levle', but the input has no such column. Did you mean"
                + " 'level'?");
  }

  @Test
  void cancellingALongFitFreesBothCores() throws Exception {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      Future<Boolean> fit =
          CompletableFuture.supplyAsync(
              () ->
                  catchThrowable(
                          () ->
                              statement.execute(
                                  "SELECT * FROM kmeans_fit(TABLE(SELECT id % 2 g, rand(1) x,"
                                      + " rand(2) y FROM range(40000)), group_by => 'g', k => 2000,"
                                      + " runs => 1000)"))
                      instanceof SQLException,
              task -> new Thread(task).start());
      Thread.sleep(5000);
      assertThat(fit).isNotDone();
      statement.cancel();
      assertThat(fit.get(60, TimeUnit.SECONDS)).isTrue();
    }
    assertThat(
            CompletableFuture.supplyAsync(() -> query("SELECT count(*) FROM readings"))
                .get(60, TimeUnit.SECONDS))
        .containsExactly("300");
  }
}
