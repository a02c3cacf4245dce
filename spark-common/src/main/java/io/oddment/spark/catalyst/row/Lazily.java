package io.oddment.spark.catalyst.row;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Iterator helpers that never read ahead, since Spark reuses the memory of its rows. */
public final class Lazily {
  private Lazily() {}

  public static <A, B> Iterator<B> map(
      Iterator<? extends A> source, Function<A, ? extends B> function) {
    return new Iterator<>() {
      @Override
      public boolean hasNext() {
        return source.hasNext();
      }

      @Override
      public B next() {
        return function.apply(source.next());
      }
    };
  }

  /** The values of a supplier, up to its first null. */
  public static <T> Iterator<T> untilNull(Supplier<@Nullable T> supplier) {
    return new Iterator<>() {
      private @Nullable T ready;
      private boolean ended;

      @Override
      public boolean hasNext() {
        if (ready == null && !ended) {
          ready = supplier.get();
          ended = ready == null;
        }
        return !ended;
      }

      @Override
      public T next() {
        T value = hasNext() ? ready : null;
        if (value == null) {
          throw new NoSuchElementException();
        }
        ready = null;
        return value;
      }
    };
  }
}
