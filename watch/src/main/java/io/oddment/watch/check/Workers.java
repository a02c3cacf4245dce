package io.oddment.watch.check;

import static java.util.Objects.requireNonNull;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.function.Failures;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;

/** Threads of the driver that work on tables side by side. They inherit the caller's job group. */
final class Workers implements AutoCloseable {
  /** A check mostly waits for Spark or for a catalog, so there are more of them than cores. */
  private static final int THREADS = Math.min(16, 2 * Runtime.getRuntime().availableProcessors());

  private final SparkSession session;
  private final ExecutorService pool = Executors.newFixedThreadPool(THREADS);

  /** The result of some work, or else why it failed. */
  record Attempt<T>(@Nullable T value, @Nullable String error) {}

  Workers(SparkSession session) {
    this.session = session;
  }

  /** Hands over each result in order. Only a few are kept waiting, since they may be large. */
  <A, B> void forEach(List<A> items, Function<A, B> work, BiConsumer<A, Attempt<B>> then) {
    Deque<Future<B>> started = new ArrayDeque<>();
    Iterator<A> waiting = items.iterator();
    for (A item : items) {
      while (waiting.hasNext() && started.size() < 4 * THREADS) {
        A next = waiting.next();
        started.add(
            pool.submit(
                () -> {
                  SparkSession.setActiveSession(session);
                  return work.apply(next);
                }));
      }
      then.accept(item, await(started.remove()));
    }
  }

  private static <T> Attempt<T> await(Future<T> result) {
    try {
      return new Attempt<>(result.get(), null);
    } catch (ExecutionException failure) {
      return new Attempt<>(null, describe(requireNonNull(failure.getCause())));
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
      throw Scala.<RuntimeException>rethrow(cancelled);
    }
  }

  /** The message for a table that could not be checked. A run that was cancelled ends instead. */
  static String describe(Throwable failure) {
    if (Failures.isCancellation(failure)) {
      throw Scala.<RuntimeException>rethrow(failure);
    }
    return Failures.describe(failure);
  }

  @Override
  public void close() {
    pool.shutdownNow();
  }
}
