package io.oddment.core.monitor;

import io.oddment.core.calendar.Holidays;
import io.oddment.core.calendar.Period;
import io.oddment.core.profile.Observed;
import io.oddment.core.profile.Profiles;
import io.oddment.core.profile.WatchedColumn;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Kinds of table in which faults of every sort and length come at random. */
enum RestlessTable {
  ORDERS(Period.DAY, 1000, 40, at -> at % 7 != 6),
  ONE_ROW_A_DAY(Period.DAY, 1000, 1, at -> true),
  PANEL(Period.DAY, 1000, 8, at -> true),
  FORTNIGHTLY(Period.DAY, 1500, 40, at -> at % 14 == 4),
  MONTHLY_LOADS(Period.DAY, 1500, 40, at -> MadeUpTable.date(at).getDayOfMonth() == 1),
  NIGHTLY_BY_THE_HOUR(Period.HOUR, 11_200, 30, at -> at % 24 == 3),
  WEEKS(Period.WEEK, 400, 40, at -> true),
  MONTHS(Period.MONTH, 330, 40, at -> true);

  private static final List<WatchedColumn> COLUMNS =
      List.of(
          Profiles.whole("id"),
          Profiles.number("amount"),
          Profiles.text("kind"),
          Profiles.whole("month"));

  private enum Fault {
    NO_ROWS,
    FEW_ROWS,
    NULLS,
    CENTS,
    NEGATIVE,
    NO_DECIMALS,
    LOST_KIND,
    NEW_KIND,
    GARBLED,
    REPEATED_KEYS,
    COPY,
    LOST_COLUMN
  }

  private final Period period;
  private final int length;
  private final int size;

  @SuppressWarnings("ImmutableEnumChecker")
  private final IntPredicate hasLoad;

  RestlessTable(Period period, int length, int size, IntPredicate hasLoad) {
    this.period = period;
    this.length = length;
    this.size = size;
    this.hasLoad = hasLoad;
  }

  /** An odd seed adds holidays and feedback. */
  MadeUpTable make(int seed) {
    Random random = new Random(31L * seed + name().hashCode());
    int unit = period == Period.HOUR ? 24 : 1;
    List<Set<Fault>> faults =
        Stream.<Set<Fault>>generate(() -> EnumSet.noneOf(Fault.class)).limit(length).toList();
    List<Integer> starts = random.ints(length / unit / 30, 0, length).boxed().toList();
    for (int start : starts) {
      Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
      int lasts = unit * List.of(1, 1, 1, 1, 2, 3, 10, 40, 70, 130).get(random.nextInt(10));
      faults.subList(start, Math.min(length, start + lasts)).forEach(each -> each.add(fault));
    }
    // The end always holds something to flag.
    faults
        .subList(length - length / 25, length - length / 50)
        .forEach(each -> each.add(Fault.NO_ROWS));
    List<Object[]> rows = new ArrayList<>();
    MadeUpTable table =
        MadeUpTable.of(period, length, at -> observe(at, faults.get(at), rows, random));
    if (seed % 2 == 0) {
      return table;
    }
    Map<LocalDate, String> holidays = new HashMap<>();
    for (int year = 2024; year < 2035; year++) {
      holidays.put(LocalDate.of(year, 5, 1), "May Day");
      holidays.put(LocalDate.of(year, 12, 25), "Christmas Day");
    }
    for (int start : starts.subList(0, starts.size() / 3)) {
      // A fault mark makes the whole past since then count, so early ones would leave none out.
      Feedback.Verdict verdict =
          Feedback.Verdict.values()[random.nextInt(start < 3 * length / 4 ? 1 : 0, 3)];
      table =
          table.marked(
              start, Arrays.asList(null, "amount", "kind").get(random.nextInt(3)), verdict);
    }
    return table.with(Holidays.of(holidays));
  }

  /** Takes the rows of the load before, and leaves this one's in their place. */
  private Observed observe(int at, Set<Fault> faults, List<Object[]> rows, Random random) {
    if (!hasLoad.test(at) || faults.contains(Fault.NO_ROWS)) {
      return Observed.ofRows(0);
    }
    if (!faults.contains(Fault.COPY)) {
      int count = size < 10 ? size : size + random.nextInt(size / 4);
      rows.clear();
      IntStream.range(0, faults.contains(Fault.FEW_ROWS) ? count / 2 : count)
          .forEach(row -> rows.add(row(at, row, faults, random)));
    }
    Observed observed = Profiles.measure(COLUMNS, rows);
    if (faults.contains(Fault.LOST_COLUMN)) {
      observed.columns().remove("kind");
    }
    return observed;
  }

  private Object[] row(int at, int row, Set<Fault> faults, Random random) {
    double amount =
        Math.rint(5000 * Math.exp((double) at / length + 0.3 * random.nextGaussian())) / 100;
    amount *= faults.contains(Fault.CENTS) ? 100 : 1;
    amount *= faults.contains(Fault.NEGATIVE) && row % 3 == 0 ? -1 : 1;
    amount = faults.contains(Fault.NO_DECIMALS) ? Math.rint(amount) : amount;
    // The fourth kind is a campaign, of which a new one follows every so often.
    List<String> kinds =
        List.of("web", "café", "shop", "campaign " + (char) ('a' + 9 * at / length));
    String kind =
        this == PANEL
            ? "shop " + row
            : kinds.get(random.nextInt(faults.contains(Fault.LOST_KIND) ? 1 : 0, 4));
    kind = faults.contains(Fault.NEW_KIND) && row % 4 == 0 ? "TEST" : kind;
    return MadeUpTable.row(
        (this == PANEL ? 0 : 1000L * at) + (faults.contains(Fault.REPEATED_KEYS) ? row / 2 : row),
        faults.contains(Fault.NULLS) && row % 2 == 0 ? null : amount,
        faults.contains(Fault.GARBLED) ? kind.replace("é", "Ã©") : kind,
        (long) period.start(period.numberOf(MadeUpTable.START.atStartOfDay()) + at).getMonthValue(),
        random.nextDouble(period == Period.HOUR ? 1 : 24));
  }
}
