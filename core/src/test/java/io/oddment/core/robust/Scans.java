package io.oddment.core.robust;

import io.oddment.core.calendar.TimeAxis;
import io.oddment.core.series.Reading;
import io.oddment.core.series.SeriesDetector;
import io.oddment.core.series.SeriesScanner;
import io.oddment.core.series.TimeScale;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the robust method over values that are one step apart. */
public final class Scans {
  static final RobustSettings COUNTED = RobustSettings.defaults("v", TimeAxis.COUNTED);
  static final RobustSettings IN_UTC = in("UTC");
  static final long HOUR = 3_600_000_000L;
  static final long DAY = 24 * HOUR;

  private Scans() {}

  static RobustSettings in(String zone) {
    return RobustSettings.defaults("v", new TimeAxis(TimeScale.WHOLE, ZoneId.of(zone)));
  }

  static double[] values(int length, IntToDoubleFunction term) {
    return IntStream.range(0, length).mapToDouble(term).toArray();
  }

  static long[] times(int length, IntToLongFunction term) {
    return IntStream.range(0, length).mapToLong(term).toArray();
  }

  /** Times a step apart from the start of Monday, 6 January 2025. */
  static long[] every(long step, int length) {
    return times(length, i -> LocalDate.of(2025, 1, 6).toEpochDay() * DAY + i * step);
  }

  public static Samples source(long[] times, double[] values) {
    return new Samples() {
      private int row = -1;

      @Override
      public boolean next() {
        return ++row < values.length;
      }

      @Override
      public long time() {
        return times[row];
      }

      @Override
      public double value() {
        return values[row];
      }
    };
  }

  static List<Reading> whole(double[] values) {
    return whole(COUNTED, times(values.length, i -> i), values);
  }

  static List<Reading> whole(RobustSettings settings, long[] times, double[] values) {
    return scan(new WholeSeries(settings, source(times, values)), times, values);
  }

  static List<Reading> causal(double[] values, int lookahead) {
    return scan(new CausalSeries(COUNTED, lookahead), times(values.length, i -> i), values);
  }

  static List<Reading> scan(SeriesDetector detector, long[] times, double[] values) {
    SeriesScanner scanner = new SeriesScanner("v", detector);
    List<Reading> verdicts = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      scanner.offer(times[i], values[i]);
      Stream.generate(scanner::poll).takeWhile(Objects::nonNull).forEach(verdicts::add);
    }
    scanner.finish();
    Stream.generate(scanner::poll).takeWhile(Objects::nonNull).forEach(verdicts::add);
    return verdicts;
  }

  static List<Integer> flagged(List<Reading> verdicts) {
    return IntStream.range(0, verdicts.size())
        .filter(i -> verdicts.get(i).isAnomaly())
        .boxed()
        .toList();
  }

  static String describe(Reading reading) {
    return Arrays.asList(
            reading.status(),
            reading.score(),
            reading.strength(),
            reading.expected(),
            reading.upperBound(),
            reading.order(),
            reading.shape(),
            reading.reason())
        .toString();
  }
}
