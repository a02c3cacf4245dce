package io.oddment.core.profile;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TableProfileTest {
  private static final List<WatchedColumn> ORDERS =
      List.of(Profiles.whole("id"), Profiles.number("amount"), Profiles.text("kind"));

  private final Random random = new Random(11);

  private List<Object[]> orders() {
    return LongStream.range(0, 3000)
        .mapToObj(
            id ->
                new Object[] {
                  id,
                  Math.exp(3 + 1.5 * random.nextGaussian()),
                  id % 20 == 0 ? null : "kind " + random.nextInt(5),
                  random.nextDouble(24)
                })
        .collect(toCollection(ArrayList::new));
  }

  @Test
  void measuresAreExactAndDoNotDependOnTheOrderOrDivisionOfRows() {
    List<Object[]> rows = orders();
    rows.get(0)[1] = 1e300;
    rows.get(1)[1] = -1e300;
    Observed whole = Profiles.measure(ORDERS, rows);
    BigDecimal sum =
        rows.stream()
            .map(row -> new BigDecimal((Double) row[1]))
            .reduce(BigDecimal.ZERO, BigDecimal::add);
    assertThat(whole.column("amount").get(Metric.MEAN))
        .isCloseTo(sum.doubleValue() / rows.size(), withinPercentage(1e-13));
    assertThat(whole.column("amount").get(Metric.MEDIAN))
        .isCloseTo(Math.exp(3), withinPercentage(15));
    assertThat(whole.column("id").get(Metric.DISTINCT_COUNT)).isEqualTo(rows.size());
    assertThat(whole.column("kind").get(Metric.NULL_RATE)).isEqualTo(0.05);
    Collections.shuffle(rows, random);
    TableProfile merged = Profiles.of(ORDERS, rows.subList(0, 3));
    merged.merge(Profiles.of(ORDERS, rows.subList(90, rows.size())));
    merged.merge(Profiles.of(ORDERS, rows.subList(3, 90)));
    assertThat(merged.measure(ORDERS).measurements()).isEqualTo(whole.measurements());
  }

  @Test
  void largeCodesAreCategoriesOfTheirOwn() {
    List<Object[]> rows =
        IntStream.range(0, 20)
            .mapToObj(i -> new Object[] {1_000_000_000_000_001L + i % 2})
            .toList();
    assertThat(
            Profiles.measure(List.of(Profiles.whole("code")), rows)
                .column("code")
                .details(Metric.CATEGORY_SHARE))
        .containsOnlyKeys("1000000000000001", "1000000000000002");
  }
}
