package io.oddment.core.monitor;

import static io.oddment.core.monitor.MadeUpTable.row;
import static io.oddment.core.profile.Profiles.number;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.core.Wording;
import io.oddment.core.calendar.Period;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Tables that are judged by the week or the month. */
class LongPeriodsTest {
  @ParameterizedTest
  @EnumSource(names = {"WEEK", "MONTH"})
  void aMissingPeriodHalfTheRowsAndNullsAreEachFlaggedAlone(Period period) {
    Random sizes = new Random(1);
    Map<Integer, List<String>> alarms =
        MadeUpTable.ofRows(
                period,
                60,
                List.of(number("amount")),
                at -> at == 20 ? 0 : sizes.nextInt(400, 430) / (at == 33 ? 2 : 1),
                (at, row, random) ->
                    row(at == 46 && row % 10 == 0 ? null : random.nextDouble(20, 80)))
            .alarms();
    assertThat(alarms).containsOnlyKeys(20, 33, 46);
    assertThat(alarms.get(20))
        .singleElement()
        .asString()
        .startsWith("The " + Wording.label(period) + " has 0 rows");
    assertThat(alarms.get(46)).singleElement().asString().startsWith("amount is NULL in 10");
  }

  @ParameterizedTest
  @CsvSource({
    "WEEK, 52.18, 1.5, 0",
    "WEEK, 52.18, 1.2, 0.3",
    "MONTH, 12, 2, 0",
    "MONTH, 12, 1.2, 0.3"
  })
  void growthAndAYearlySeasonStayQuietAndHideNoHalving(
      Period period, double year, double growth, double season) {
    int halved = (int) (5.3 * year);
    MadeUpTable table =
        MadeUpTable.ofCounts(
            period,
            (int) (6 * year),
            at ->
                10_000
                    * Math.pow(growth, at / year)
                    * (1 + season * Math.sin(2 * Math.PI * at / year))
                    * (at == halved ? 0.5 : 1));
    assertThat(table.alarms()).containsOnlyKeys(halved);
  }

  @Test
  void aBusyDecemberIsKnownFromTheThirdYearAndMissedWhenItFails() {
    MadeUpTable table =
        MadeUpTable.ofCounts(Period.MONTH, 72, at -> at % 12 == 11 && at != 59 ? 25_000 : 10_000);
    assertThat(table.alarmsFrom(24)).containsOnlyKeys(59);
  }
}
