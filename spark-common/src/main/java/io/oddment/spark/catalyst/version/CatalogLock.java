package io.oddment.spark.catalyst.version;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Supplier;
import org.apache.spark.sql.SparkSession;

/**
 * Up to Spark 4.1, a table function is planned while its thread holds the session catalog's lock. A
 * query that runs then can hang: Spark prepares parts of it in other threads, and there a source
 * such as Delta looks up functions in that catalog.
 */
public final class CatalogLock {
  private CatalogLock() {}

  /** Does some work while this thread does not hold the lock. */
  public static <T> T without(SparkSession session, Supplier<T> work) {
    Object lock = session.sessionState().catalog();
    if (!Thread.holdsLock(lock)) {
      return work.get();
    }
    // Only waiting gives up a lock that a caller took, so the work goes to another thread. That
    // inherits the active session and the job group.
    FutureTask<T> task = new FutureTask<>(work::get);
    Thread worker =
        new Thread(
            () -> {
              task.run();
              synchronized (lock) {
                lock.notifyAll();
              }
            },
            "oddment-read-at-analysis");
    worker.start();
    try {
      while (!task.isDone()) {
        lock.wait();
      }
      return task.get();
    } catch (InterruptedException cancelled) {
      task.cancel(true);
      throw Scala.<RuntimeException>rethrow(cancelled);
    } catch (ExecutionException failure) {
      throw Scala.<RuntimeException>rethrow(requireNonNull(failure.getCause()));
    }
  }
}
