package io.oddment.core.words;

import java.util.Objects;

/**
 * Stores an array of numbers without loss, and in few words if neighbouring numbers are close. The
 * array is cut into blocks, and each block holds the differences between neighbours in as few bits
 * as they need. docs/formats.md specifies the words.
 */
public final class Packed {
  /**
   * Short enough that a spike or a gap makes few numbers take more bits, and long enough that a
   * block's header costs at most 2 bits a number.
   */
  private static final int BLOCK = 128;

  /** A block of doubles with more decimals than this is stored as their raw bits. */
  private static final int MOST_DECIMALS = 9;

  private static final int BY_BITS = -1;

  private Packed() {}

  public static void write(WordWriter out, long[] numbers) {
    out.add(numbers.length);
    for (int from = 0; from < numbers.length; from += BLOCK) {
      writeBlock(out, numbers, from, Math.min(numbers.length, from + BLOCK));
    }
  }

  /** Most readings have few decimals, so they are stored as whole numbers: 2.39 as 239. */
  public static void write(WordWriter out, double[] values) {
    out.add(values.length);
    long[] numbers = new long[values.length];
    for (int from = 0; from < values.length; from += BLOCK) {
      int to = Math.min(values.length, from + BLOCK);
      out.add(convert(values, numbers, from, to));
      writeBlock(out, numbers, from, to);
    }
  }

  public static long[] readLongs(WordReader in) {
    long[] numbers = new long[lengthIn(in)];
    for (int from = 0; from < numbers.length; from += BLOCK) {
      readBlock(in, numbers, from, Math.min(numbers.length, from + BLOCK));
    }
    return numbers;
  }

  public static double[] readDoubles(WordReader in) {
    double[] values = new double[lengthIn(in)];
    long[] numbers = new long[values.length];
    for (int from = 0; from < values.length; from += BLOCK) {
      int to = Math.min(values.length, from + BLOCK);
      int decimals = in.nextInt();
      double scale = Math.pow(10, decimals);
      readBlock(in, numbers, from, to);
      for (int i = from; i < to; i++) {
        values[i] = decimals == BY_BITS ? Double.longBitsToDouble(numbers[i]) : numbers[i] / scale;
      }
    }
    return values;
  }

  /**
   * Reads a count, and rejects one that the remaining words cannot hold at one word or more a
   * block, so that a damaged count cannot exhaust the memory.
   */
  private static int lengthIn(WordReader in) {
    return (int) Objects.checkIndex(in.nextLong(), (long) BLOCK * in.remaining() + 1);
  }

  /**
   * Fills in whole numbers that give a block's values back exactly, and returns the number of
   * decimals. If there are no such numbers, it fills in the raw bits and returns {@link #BY_BITS}.
   */
  private static int convert(double[] values, long[] numbers, int from, int to) {
    double scale = 1;
    for (int decimals = 0; decimals <= MOST_DECIMALS; decimals++, scale *= 10) {
      int next = from;
      while (next < to) {
        numbers[next] = (long) Math.rint(values[next] * scale);
        if (Double.compare(numbers[next] / scale, values[next]) != 0) {
          break;
        }
        next++;
      }
      if (next == to) {
        return decimals;
      }
    }
    for (int i = from; i < to; i++) {
      numbers[i] = Double.doubleToLongBits(values[i]);
    }
    return BY_BITS;
  }

  /** Differences may overflow. They overflow back when they are added up again. */
  private static void writeBlock(WordWriter out, long[] numbers, int from, int to) {
    long least = Long.MAX_VALUE;
    for (int i = from + 1; i < to; i++) {
      least = Math.min(least, numbers[i] - numbers[i - 1]);
    }
    long usedBits = 0;
    for (int i = from + 1; i < to; i++) {
      usedBits |= numbers[i] - numbers[i - 1] - least;
    }
    // The low bits are always 0 in a double that was a FLOAT.
    int shift = Long.numberOfTrailingZeros(usedBits) % Long.SIZE;
    int width = Long.SIZE - Long.numberOfLeadingZeros(usedBits >>> shift);
    out.add(numbers[from]).add(least).add(shift << Byte.SIZE | width);
    long word = 0;
    int filled = 0;
    for (int i = from + 1; width > 0 && i < to; i++) {
      long excess = (numbers[i] - numbers[i - 1] - least) >>> shift;
      word |= excess << filled;
      filled += width;
      if (filled >= Long.SIZE) {
        out.add(word);
        filled -= Long.SIZE;
        word = filled == 0 ? 0 : excess >>> (width - filled);
      }
    }
    if (filled > 0) {
      out.add(word);
    }
  }

  private static void readBlock(WordReader in, long[] numbers, int from, int to) {
    numbers[from] = in.nextLong();
    long least = in.nextLong();
    int layout = in.nextInt();
    int shift = layout >> Byte.SIZE;
    int width = layout & 0xFF;
    long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
    long word = 0;
    int unread = 0;
    for (int i = from + 1; i < to; i++) {
      long excess = unread == 0 ? 0 : word >>> (Long.SIZE - unread);
      if (unread < width) {
        word = in.nextLong();
        excess |= word << unread;
        unread += Long.SIZE;
      }
      unread -= width;
      numbers[i] = numbers[i - 1] + least + ((excess & mask) << shift);
    }
  }
}
