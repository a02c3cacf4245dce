package io.oddment.datasource.catalyst;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import org.apache.commons.lang3.reflect.FieldUtils;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.CachedData;

/** Spark refreshes a cache only for a write by the same name. This does so for any route. */
public final class Caches {
  private Caches() {}

  /** Drops the cached rows of every query on a table. They are computed again on their next use. */
  public static void refresh(SparkSession session, Path location) {
    if (session.sharedState().cacheManager().isEmpty()) {
      return;
    }
    for (CachedData cached : entriesOf(session)) {
      try {
        if (!Relations.reading(cached.plan(), location).isEmpty()) {
          Shim.recache(session, cached.plan());
        }
      } catch (Exception outdated) {
        org.slf4j.LoggerFactory.getLogger(Caches.class)
            .warn(
                "A query on {} no longer fits the table, and is no longer cached",
                location,
                outdated);
      }
    }
  }

  /** Spark has no public way to list them. */
  @SuppressWarnings("unchecked")
  private static List<CachedData> entriesOf(SparkSession session) {
    try {
      return Scala.list(
          (scala.collection.Iterable<CachedData>)
              FieldUtils.readDeclaredField(
                  session.sharedState().cacheManager(), "cachedData", true));
    } catch (IllegalAccessException e) {
      throw new IllegalStateException("This Spark's CacheManager is not as expected", e);
    }
  }
}
