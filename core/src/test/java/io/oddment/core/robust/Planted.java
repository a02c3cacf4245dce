package io.oddment.core.robust;

import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.LongStream;

/**
 * A made-up series with faults of a known size. A sensor's faults are about half as large again as
 * the limit that its noise calls for, and a total is zeroed, halved or doubled.
 */
record Planted(RobustSettings settings, long[] times, double[] values, List<int[]> faults) {
  /** What the series does when nothing is wrong. */
  enum Background {
    FLAT(1500, 0),
    /** Barely enough readings to be judged. */
    TINY(30, 0),
    TREND(1500, 0),
    WALK(1500, 0),
    WAVE(1500, 0),
    /** Office hours in Berlin, across the change to summer time. */
    OFFICE(2400, Scans.HOUR),
    /** A few weeks of a service metric. */
    SHORT_HOURLY(500, Scans.HOUR),
    /** A daily temperature, whose noise is the same at every level. */
    TEMPERATURE(700, Scans.DAY),
    HOURLY_TOTAL(1500, Scans.HOUR),
    SHORT_DAILY_TOTAL(90, Scans.DAY),
    /** It grows tenfold, and its weekends are quiet. */
    GROWING_TOTAL(700, Scans.DAY),
    /** Business days only, with a peak on the last of each month. */
    MONTH_END_TOTAL(700, Scans.DAY),
    /** A payday every other Friday. */
    FORTNIGHTLY_TOTAL(400, Scans.DAY);

    final int length;
    final long step;

    Background(int length, long step) {
      this.length = length;
      this.step = step;
    }

    boolean isTotal() {
      return name().endsWith("TOTAL");
    }
  }

  /** Each has a standard deviation of about 1. */
  enum Noise {
    GAUSSIAN(9),
    /** Student's t with five degrees of freedom. */
    HEAVY(16),
    ROUNDED(10),
    /** Each value keeps 0.7 of the one before. */
    CORRELATED(9);

    final double faultSize;

    Noise(double faultSize) {
      this.faultSize = faultSize;
    }

    double next(Random random, double last) {
      double z = random.nextGaussian();
      return switch (this) {
        case HEAVY ->
            z
                * Math.sqrt(
                    3 / DoubleStream.generate(random::nextGaussian).limit(5).map(x -> x * x).sum());
        case CORRELATED -> 0.7 * last + 0.7 * z;
        default -> z;
      };
    }
  }

  private static final ZoneId BERLIN = ZoneId.of("Europe/Berlin");

  static Planted of(Background background, Noise noise, boolean withGaps, long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    long[] all =
        background.step == 0
            ? Scans.times(background.length, i -> i)
            : Scans.every(background.step, background.length);
    int gap = all.length / 3;
    LongStream.Builder times = LongStream.builder();
    DoubleStream.Builder clean = DoubleStream.builder();
    double z = 0;
    double walk = 0;
    for (int i = 0; i < all.length; i++) {
      z = noise.next(random, z);
      walk += 0.5 * random.nextGaussian();
      boolean lost =
          withGaps && (random.nextInt(50) == 0 || (i >= gap && i < gap + all.length / 15));
      if (!lost && !(background == Background.MONTH_END_TOTAL && i % 7 > 4)) {
        double value = valueAt(background, i, all[i], z, walk);
        times.add(all[i]);
        clean.add(noise == Noise.ROUNDED ? Math.rint(value) : value);
      }
    }
    double[] values = clean.build().toArray();
    RobustSettings settings =
        background.step == 0
            ? Scans.COUNTED
            : background == Background.OFFICE ? Scans.in(BERLIN.getId()) : Scans.IN_UTC;
    return new Planted(
        settings, times.build().toArray(), values, spoil(values, background, noise, random));
  }

  private static double valueAt(Background background, int i, long time, double z, double walk) {
    double total = 1000 * (1 + 0.04 * z);
    LocalDate day = LocalDate.ofEpochDay(time / Scans.DAY);
    return switch (background) {
      case FLAT, TINY -> 20 + z;
      case TEMPERATURE -> Math.max(0, 24 + 20 * Math.sin(i / 58.0) + z);
      case TREND -> 0.3 * i + z;
      case WALK -> walk + z;
      case WAVE -> 40 * Math.sin(i / 90.0) + z;
      case OFFICE -> {
        int hour = Instant.ofEpochSecond(time / 1_000_000).atZone(BERLIN).getHour();
        yield (hour >= 9 && hour < 17 ? 100 : 30) + z;
      }
      case SHORT_HOURLY -> 10 + 2 * Math.sin(i * Math.PI / 12) + z;
      case HOURLY_TOTAL -> total * (1.1 + Math.sin(i * Math.PI / 12)) * (i / 24 % 7 > 4 ? 0.6 : 1);
      case SHORT_DAILY_TOTAL -> total * (i % 7 > 4 ? 0.4 : 1);
      case GROWING_TOTAL -> total * Math.pow(10, i / 700.0) * (i % 7 > 4 ? 0.2 : 1);
      case MONTH_END_TOTAL ->
          total * (day.plusDays(i % 7 == 4 ? 3 : 1).getMonth() == day.getMonth() ? 1 : 3);
      case FORTNIGHTLY_TOTAL -> total * (i % 14 == 4 ? 2.5 : i % 7 > 4 ? 0.5 : 1);
    };
  }

  /** Three faults in the later two thirds, of which the last is the newest reading. */
  private static List<int[]> spoil(
      double[] values, Background background, Noise noise, Random random) {
    int n = values.length;
    int spike = n / 2 + random.nextInt(n / 10);
    int stretch = n * 3 / 4 + random.nextInt(n / 10);
    List<int[]> faults =
        List.of(
            new int[] {spike, spike + 1},
            new int[] {stretch, stretch + Math.max(1, Math.min(30, n / 100))},
            new int[] {n - 1, n});
    for (int[] fault : faults) {
      double factor = new double[] {0, 0.5, 2}[random.nextInt(3)];
      double amount = random.nextBoolean() ? noise.faultSize : -noise.faultSize;
      for (int i = fault[0]; i < fault[1]; i++) {
        values[i] = background.isTotal() ? factor * values[i] : values[i] + amount;
      }
    }
    return faults;
  }

  /** What a detector made of some series. A false alarm is a run of flags outside the faults. */
  record Tally(
      int faults,
      int found,
      int faultyReadings,
      int flaggedReadings,
      int falseAlarms,
      int readings) {
    Tally plus(Tally other) {
      return new Tally(
          faults + other.faults,
          found + other.found,
          faultyReadings + other.faultyReadings,
          flaggedReadings + other.flaggedReadings,
          falseAlarms + other.falseAlarms,
          readings + other.readings);
    }

    double recall() {
      return (double) found / faults;
    }

    /** The share of the faults' readings that are flagged. */
    double coverage() {
      return (double) flaggedReadings / faultyReadings;
    }

    double falseAlarmsPerThousand() {
      return 1000.0 * falseAlarms / readings;
    }
  }

  /** Over every kind of noise, with gaps and without. */
  static Tally tally(Background background, boolean causal, int seeds) {
    Tally total = new Tally(0, 0, 0, 0, 0, 0);
    for (int trial = 0; trial < seeds * 2 * Noise.values().length; trial++) {
      Noise noise = Noise.values()[trial / 2 % Noise.values().length];
      total =
          total.plus(
              of(background, noise, trial % 2 == 1, (long) background.name().hashCode() + trial)
                  .judge(causal));
    }
    return total;
  }

  private Tally judge(boolean causal) {
    BitSet flags = new BitSet();
    Scans.flagged(
            causal
                ? Scans.scan(new CausalSeries(settings, 0), times, values)
                : Scans.whole(settings, times, values))
        .forEach(flags::set);
    BitSet faulty = new BitSet();
    faults.forEach(fault -> faulty.set(fault[0], fault[1]));
    return new Tally(
        faults.size(),
        (int) faults.stream().filter(fault -> !flags.get(fault[0], fault[1]).isEmpty()).count(),
        faulty.cardinality(),
        (int) faulty.stream().filter(flags::get).count(),
        (int)
            flags.stream()
                .filter(i -> !faulty.get(i) && (i == 0 || !flags.get(i - 1) || faulty.get(i - 1)))
                .count(),
        values.length);
  }
}
