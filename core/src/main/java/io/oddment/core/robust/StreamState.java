package io.oddment.core.robust;

import io.oddment.core.OddmentException;
import io.oddment.core.series.TimeScale;
import io.oddment.core.words.Packed;
import io.oddment.core.words.WordReader;
import io.oddment.core.words.WordWriter;
import java.nio.BufferUnderflowException;
import java.nio.LongBuffer;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.DoubleStream;

/**
 * What a stream saves of one series, and the only class that knows its bytes. The format is
 * specified in docs/formats.md.
 *
 * @param history the readings before the latest time
 * @param learnedFrom how many of those readings, from the first, the detector last learned from
 * @param openTime the latest time, for which a later batch may bring more values
 * @param openValues the values that have arrived for {@code openTime}, in ascending order
 * @param workings what the detector had worked out from the history, or nothing. Only the run of
 *     the query that wrote these words reads them, so their layout is no part of the format
 */
record StreamState(
    History history, int learnedFrom, long openTime, double[] openValues, long[] workings) {
  private static final int VERSION = 3;

  byte[] toBytes(TimeScale scale) {
    WordWriter out = new WordWriter().add(new long[] {VERSION});
    out.add(new long[] {kindOf(scale), openTime, learnedFrom}).add(openValues);
    Packed.write(out, history.times());
    Packed.write(out, history.values());
    return out.add(workings).toBytes();
  }

  static StreamState fromBytes(byte[] bytes, TimeScale scale) {
    WordReader in = new WordReader(bytes);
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
      return version == 1 ? readVersion1(in, scale) : read(in, version, scale);
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new OddmentException(
          "The checkpoint's state for arima_anomaly is damaged. Start the query with a new"
              + " checkpoint location.",
          e);
    }
  }

  private static StreamState read(WordReader in, long version, TimeScale scale) {
    LongBuffer header = LongBuffer.wrap(in.longs());
    requireKind(header.get(), scale);
    long openTime = header.get();
    long learnedFrom = header.get();
    double[] openValues = in.doubles();
    History history =
        version == 2
            ? historyOfVersion2(in)
            : new History(Packed.readLongs(in), Packed.readDoubles(in));
    Objects.checkIndex(learnedFrom, history.size() + 1L);
    return new StreamState(
        history, (int) learnedFrom, openTime, openValues, version == 2 ? new long[0] : in.longs());
  }

  /**
   * The times are stored as pairs: an interval, and how often it occurs in a row. The first
   * interval is measured from time 0.
   */
  private static History historyOfVersion2(WordReader in) {
    LongBuffer runs = LongBuffer.wrap(in.longs());
    double[] values = in.doubles();
    long[] times = new long[values.length];
    long time = 0;
    for (int next = 0; next < values.length; ) {
      long step = runs.get();
      for (long count = runs.get(); count > 0; count--) {
        time += step;
        times[next++] = time;
      }
    }
    return new History(times, values);
  }

  /**
   * Version 1 held a fitted model and the readings that it was fitted to: the last few rounds of
   * the season if there was one, and otherwise a window without its faults. Those readings become
   * the history. Their times were not stored, so they are placed one usual step apart.
   */
  private static StreamState readVersion1(WordReader in, TimeScale scale) {
    long[] arguments = in.longs();
    requireKind(arguments[arguments.length - 1], scale);
    boolean hasSeason = arguments[1] > 0;
    long openTime = in.longs()[0];
    double sinceLast = in.doubles()[0];
    double[] openValues = in.doubles();
    double step = in.skipArrays(1).doubles()[0];
    double[] window = in.skipArrays(4).doubles();
    boolean hasModel = in.longs()[0] != 0;
    // Jumps were subtracted from the stored window. Adding this offset restores the readings'
    // level.
    double offset = hasModel ? in.skipArrays(4).doubles()[1] : 0;
    double[] values =
        hasSeason
            ? seasonsOfVersion1(in.skipArrays(12))
            : Arrays.stream(window).map(value -> value + offset).toArray();
    History history = new History();
    for (int i = 0; i < values.length; i++) {
      if (!Double.isNaN(values[i])) {
        history.add(scale.before(openTime, sinceLast + (values.length - 1 - i) * step), values[i]);
      }
    }
    return new StreamState(history, 0, openTime, openValues, new long[0]);
  }

  /** Oldest first, with NaN for a place that had no reading. */
  private static double[] seasonsOfVersion1(WordReader in) {
    LongBuffer header = LongBuffer.wrap(in.longs());
    long place = header.get();
    long seasons = header.get();
    double[] current = in.skipArrays(1).doubles();
    DoubleStream.Builder values = DoubleStream.builder();
    for (long season = 0; season < seasons; season++) {
      Arrays.stream(in.doubles()).forEach(values);
    }
    Arrays.stream(current, 0, (int) place + 1).forEach(values);
    return values.build().toArray();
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
}
