package io.oddment.core.words;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Objects;

/**
 * Reads what a {@link WordWriter} wrote. If the words end too soon, it throws {@link
 * BufferUnderflowException} or {@link IndexOutOfBoundsException}.
 */
public final class WordReader {
  private final LongBuffer words;

  public WordReader(byte[] bytes) {
    this.words = ByteBuffer.wrap(bytes).asLongBuffer();
  }

  public WordReader(long[] words) {
    this.words = LongBuffer.wrap(words);
  }

  public int remaining() {
    return words.remaining();
  }

  public long nextLong() {
    return words.get();
  }

  public int nextInt() {
    return (int) nextLong();
  }

  public double nextDouble() {
    return Double.longBitsToDouble(nextLong());
  }

  public boolean nextBoolean() {
    return nextLong() != 0;
  }

  public long[] longs() {
    long[] array = new long[(int) Objects.checkIndex(nextLong(), words.remaining() + 1L)];
    words.get(array);
    return array;
  }

  public double[] doubles() {
    long[] bits = longs();
    double[] array = new double[bits.length];
    for (int i = 0; i < array.length; i++) {
      array[i] = Double.longBitsToDouble(bits[i]);
    }
    return array;
  }

  /** Reads an array that {@link WordWriter#addRuns} wrote. */
  public double[] runs() {
    if (!nextBoolean()) {
      return doubles();
    }
    double[] array = new double[nextInt()];
    int start = 0;
    while (start < array.length) {
      double value = nextDouble();
      int end = start + nextInt();
      Arrays.fill(array, start, end, value);
      start = end;
    }
    return array;
  }

  public WordReader skipArrays(int count) {
    for (int i = 0; i < count; i++) {
      longs();
    }
    return this;
  }
}
