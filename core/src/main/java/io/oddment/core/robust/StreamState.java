package io.oddment.core.robust;

import io.oddment.core.OddmentException;
import io.oddment.core.series.TimeScale;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * What a stream saves of one series, and the only class that knows its bytes. The format is
 * specified in docs/series.md: a sequence of arrays of 64-bit words, each preceded by its length.
 *
 * @param history the readings before the latest time
 * @param learnedFrom how many of them the detector last learned from
 * @param openTime the latest time, for which a later batch may bring more values
 * @param openValues the values that it has had so far, in ascending order
 */
record StreamState(History history, int learnedFrom, long openTime, double[] openValues) {
  private static final int VERSION = 2;

  byte[] toBytes(TimeScale scale) {
    List<long[]> arrays =
        List.of(
            new long[] {VERSION},
            new long[] {kindOf(scale), openTime, learnedFrom},
            bitsOf(Arrays.stream(openValues)),
            runsOfSteps(history),
            bitsOf(IntStream.range(0, history.size()).mapToDouble(history::value)));
    ByteBuffer bytes =
        ByteBuffer.allocate(Long.BYTES * arrays.stream().mapToInt(array -> array.length + 1).sum());
    LongBuffer words = bytes.asLongBuffer();
    arrays.forEach(array -> words.put(array.length).put(array));
    return bytes.array();
  }

  static StreamState fromBytes(byte[] bytes, TimeScale scale) {
    Words in = new Words(ByteBuffer.wrap(bytes).asLongBuffer());
    try {
      long version = in.longs()[0];
      if (version > VERSION) {
        throw new OddmentException(
            "The checkpoint's state for arima_anomaly has version "
                + version
                + ", but this Oddment reads up to version "
                + VERSION
                + ". Upgrade Oddment.");
      }
      return version == 1 ? readVersion1(in, scale) : readVersion2(in, scale);
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new OddmentException(
          "The checkpoint's state for arima_anomaly is damaged. Start the query with a new"
              + " checkpoint location.",
          e);
    }
  }

  private static StreamState readVersion2(Words in, TimeScale scale) {
    LongBuffer header = LongBuffer.wrap(in.longs());
    requireKind(header.get(), scale);
    long openTime = header.get();
    long learnedFrom = header.get();
    double[] openValues = in.doubles();
    LongBuffer runs = LongBuffer.wrap(in.longs());
    double[] values = in.doubles();
    History history = new History();
    long time = 0;
    for (int next = 0; next < values.length; ) {
      long step = runs.get();
      for (long count = runs.get(); count > 0; count--) {
        time += step;
        history.add(time, values[next++]);
      }
    }
    Objects.checkIndex(learnedFrom, history.size() + 1L);
    return new StreamState(history, (int) learnedFrom, openTime, openValues);
  }

  /**
   * Version 1 held a fitted model, and the readings that it came from: the last seasons if it had
   * one, and else a window without its faults. They become the history, a usual step apart.
   */
  private static StreamState readVersion1(Words in, TimeScale scale) {
    long[] arguments = in.longs();
    requireKind(arguments[arguments.length - 1], scale);
    boolean hasSeason = arguments[1] > 0;
    long openTime = in.longs()[0];
    double sinceLast = in.doubles()[0];
    double[] openValues = in.doubles();
    double step = in.skip(1).doubles()[0];
    double[] window = in.skip(4).doubles();
    boolean hasModel = in.longs()[0] != 0;
    // The window lies this far below the readings, by the jumps that were left out of it.
    double offset = hasModel ? in.skip(4).doubles()[1] : 0;
    double[] values =
        hasSeason
            ? seasonsOfVersion1(in.skip(12))
            : Arrays.stream(window).map(value -> value + offset).toArray();
    History history = new History();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        history.add(scale.before(openTime, sinceLast + (values.length - 1 - i) * step), values[i]);
      }
    }
    return new StreamState(history, 0, openTime, openValues);
  }

  /** Oldest first, with NaN for a place that had no reading. */
  private static double[] seasonsOfVersion1(Words in) {
    LongBuffer header = LongBuffer.wrap(in.longs());
    long place = header.get();
    long seasons = header.get();
    double[] current = in.skip(1).doubles();
    DoubleStream.Builder values = DoubleStream.builder();
    for (long season = 0; season < seasons; season++) {
      Arrays.stream(in.doubles()).forEach(values);
    }
    Arrays.stream(current, 0, (int) place + 1).forEach(values);
    return values.build().toArray();
  }

  /** Pairs of a step between times, counted from 0, and how often it comes in a row. */
  private static long[] runsOfSteps(History history) {
    long[] runs = new long[2 * history.size()];
    int length = 0;
    for (int i = 0; i < history.size(); i++) {
      long step = history.time(i) - (i == 0 ? 0 : history.time(i - 1));
      if (length == 0 || runs[length - 2] != step) {
        runs[length] = step;
        length += 2;
      }
      runs[length - 1]++;
    }
    return Arrays.copyOf(runs, length);
  }

  private static long[] bitsOf(DoubleStream values) {
    return values.mapToLong(Double::doubleToLongBits).toArray();
  }

  private static long kindOf(TimeScale scale) {
    return scale == TimeScale.WHOLE ? 0 : 1;
  }

  private static void requireKind(long stored, TimeScale scale) {
    if (stored != kindOf(scale)) {
      throw new OddmentException(
          "The checkpoint was written with another kind of order_by. Restore that argument, or use"
              + " a new checkpoint location.");
    }
  }

  private record Words(LongBuffer words) {
    long[] longs() {
      long[] array = new long[(int) Objects.checkIndex(words.get(), words.remaining() + 1L)];
      words.get(array);
      return array;
    }

    double[] doubles() {
      return Arrays.stream(longs()).mapToDouble(Double::longBitsToDouble).toArray();
    }

    Words skip(int arrays) {
      IntStream.range(0, arrays).forEach(unused -> longs());
      return this;
    }
  }
}
