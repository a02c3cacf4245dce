package io.oddment.spark.catalyst.batch;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Remembers a function's results for the first texts that it meets. Many columns hold only a few
 * values, and decoding one costs more than looking it up. Not thread-safe.
 */
public final class TextMemo<T> {
  private static final int SLOTS = 256;

  private final Function<String, T> function;
  private final List<@Nullable Entry<T>> entries =
      new ArrayList<>(Collections.nCopies(SLOTS, null));

  private record Entry<T>(UTF8String text, T result) {}

  public TextMemo(Function<String, T> function) {
    this.function = function;
  }

  public T apply(UTF8String text) {
    int slot = text.hashCode() & (SLOTS - 1);
    Entry<T> entry = entries.get(slot);
    if (entry != null && entry.text().equals(text)) {
      return entry.result();
    }
    T result = function.apply(text.toString());
    if (entry == null) {
      entries.set(slot, new Entry<>(text.copy(), result));
    }
    return result;
  }
}
