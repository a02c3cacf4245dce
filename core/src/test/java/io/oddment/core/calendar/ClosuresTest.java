package io.oddment.core.calendar;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.function.LongPredicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class ClosuresTest {

  /** Day 0 is a Thursday. */
  private static final int SUNDAY = 3;

  private static Closures learned(long days, LongPredicate isEmpty) {
    Closures closures = new Closures(Period.DAY);
    LongStream.range(0, days).forEach(day -> closures.learn(day, isEmpty.test(day)));
    return closures;
  }

  @Test
  void aDayThatIsAlwaysEmptyIsClosed() {
    Closures closures = learned(70, day -> day % 7 == SUNDAY);
    assertThat(LongStream.range(70, 77).filter(closures::isClosed)).containsExactly(73L);
    assertThat(closures.isSparse()).isFalse();
  }

  @Test
  void aNewClosingDayIsLearnedAfterFourWeeks() {
    LongPredicate isEmpty = day -> day >= 70 && day % 7 == SUNDAY;
    assertThat(learned(91, isEmpty).isClosed(91 + SUNDAY)).isFalse();
    assertThat(learned(98, isEmpty).isClosed(98 + SUNDAY)).isTrue();
  }

  @Test
  void frequentStopsAreSparseButOneLongOutageIsNot() {
    assertThat(learned(100, day -> day % 5 == 4).isSparse()).isTrue();
    assertThat(learned(100, day -> day >= 50 && day < 65).isSparse()).isFalse();
  }

  @Test
  void anEmptyDayMayComeAgainOnItsDateOrItsWeekday() {
    long christmas = LocalDate.of(1970, 12, 25).toEpochDay();
    Closures closures = learned(700, day -> day == christmas);
    assertThat(LongStream.range(700, 740).filter(closures::mayBeEmpty))
        .containsExactly(christmas + 364, christmas + 365);
  }
}
