package io.oddment.datasource;

import io.oddment.datasource.catalyst.Relations;
import io.oddment.datasource.log.TableLog;
import io.oddment.datasource.log.TableStore;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Values;
import java.util.Map;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** The first argument of the functions that look after a table: its name or its path. */
final class TableArgument {
  static final Parameter<String> TABLE =
      Parameter.text("source", "the name or the path of an anomaly table").required();

  private TableArgument() {}

  static String locationOf(Call call) {
    String text = call.get(TABLE);
    SparkSession session = SparkSession.active();
    if (isTableName(session, text)) {
      return Relations.named(session, text)
          .orElseThrow(
              () ->
                  call.error(
                      Values.show(text)
                          + " is not an anomaly table, but a view or another kind of table. Name"
                          + " the anomaly table itself."))
          .name();
    }
    call.requirePathAccess(text);
    TableStore store = open(text).store();
    if (!new TableLog(store).read().exists()) {
      throw call.error(
          "there is no table named "
              + Values.show(text)
              + ", and no anomaly table at "
              + store.location()
              + ". Check the name or the path.");
    }
    return store.location().toString();
  }

  static AnomalyTable open(String location) {
    return new AnomalyTable(SparkSession.active(), Map.of("path", location), new StructType());
  }

  private static boolean isTableName(SparkSession session, String text) {
    return text.matches("(\\w+|`([^`]|``)+`)(\\.(\\w+|`([^`]|``)+`)){0,2}")
        && session.catalog().tableExists(text);
  }
}
