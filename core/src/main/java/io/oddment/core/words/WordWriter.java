package io.oddment.core.words;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** Collects the words that a {@link WordReader} reads. An array is preceded by its length. */
public final class WordWriter {
  private long[] words = new long[256];
  private int size;

  public WordWriter add(long word) {
    makeRoom(1);
    words[size++] = word;
    return this;
  }

  public WordWriter add(double number) {
    return add(Double.doubleToLongBits(number));
  }

  public WordWriter add(boolean flag) {
    return add(flag ? 1 : 0);
  }

  public WordWriter add(long[] array) {
    add(array.length).makeRoom(array.length);
    System.arraycopy(array, 0, words, size, array.length);
    size += array.length;
    return this;
  }

  public WordWriter add(double[] array) {
    add(array.length).makeRoom(array.length);
    for (double number : array) {
      words[size++] = Double.doubleToLongBits(number);
    }
    return this;
  }

  /** Adds an array as pairs of a value and how often it comes in a row, if that is shorter. */
  public WordWriter addRuns(double[] array) {
    int runs = 1;
    for (int i = 1; i < array.length; i++) {
      runs += array[i] == array[i - 1] ? 0 : 1;
    }
    if (2 * runs >= array.length) {
      return add(false).add(array);
    }
    add(true).add(array.length);
    int start = 0;
    for (int end = 1; end <= array.length; end++) {
      if (end == array.length || Double.compare(array[end], array[start]) != 0) {
        add(array[start]).add(end - start);
        start = end;
      }
    }
    return this;
  }

  public long[] toWords() {
    return Arrays.copyOf(words, size);
  }

  public byte[] toBytes() {
    ByteBuffer bytes = ByteBuffer.allocate(Long.BYTES * size);
    bytes.asLongBuffer().put(words, 0, size);
    return bytes.array();
  }

  private void makeRoom(int more) {
    if (size + more > words.length) {
      words = Arrays.copyOf(words, Math.max(size + more, 2 * size));
    }
  }
}
