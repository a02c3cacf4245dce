package io.oddment.core.robust;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Reads what a {@link StateOutput} wrote, in the same order. */
final class StateInput {
  private final LongBuffer words;

  StateInput(byte[] bytes) {
    this.words = ByteBuffer.wrap(bytes).asLongBuffer();
  }

  long[] longs() {
    long length = words.get();
    if (length < 0 || length > words.remaining()) {
      throw new BufferUnderflowException();
    }
    long[] values = new long[(int) length];
    words.get(values);
    return values;
  }

  double[] doubles() {
    return Arrays.stream(longs()).mapToDouble(Double::longBitsToDouble).toArray();
  }

  void doublesInto(double[] target) {
    System.arraycopy(doubles(), 0, target, 0, target.length);
  }

  <T> @Nullable T optional(Function<StateInput, T> read) {
    return longs()[0] == 0 ? null : read.apply(this);
  }
}
