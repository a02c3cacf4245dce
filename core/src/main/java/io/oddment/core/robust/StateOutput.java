package io.oddment.core.robust;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Writes a detector's state as a sequence of arrays, each preceded by its length. */
final class StateOutput {
  private final LongStream.Builder words = LongStream.builder();

  StateOutput longs(long... values) {
    words.add(values.length);
    Arrays.stream(values).forEach(words);
    return this;
  }

  StateOutput doubles(double... values) {
    return longs(Arrays.stream(values).mapToLong(Double::doubleToLongBits).toArray());
  }

  /** Writes whether there is a value, and then the value. */
  <T> void optional(@Nullable T value, BiConsumer<T, StateOutput> write) {
    longs(value == null ? 0 : 1);
    if (value != null) {
      write.accept(value, this);
    }
  }

  byte[] toBytes() {
    long[] all = words.build().toArray();
    ByteBuffer bytes = ByteBuffer.allocate(all.length * Long.BYTES);
    bytes.asLongBuffer().put(all);
    return bytes.array();
  }
}
