package io.oddment.ingest.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TextTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "5200 p|5200",
        "1,5 bep|1,5",
        "12*|12",
        "12.5 (1)|12.5",
        "7[a]|7",
        "45²|45",
        "3.5E|3.5",
        "41%†|41%",
        "(5) r|(5)",
        ": c|:",
        "5 k|5 k",
        "5m|5m",
        "5 bn|5 bn",
        "5 B|5 B",
        "5 cr|5 cr",
        "12 kg|12 kg",
        "10³|10³",
        "(5)|(5)",
        "12 500|12 500"
      })
  void dropsOnlyMarksThatLeaveTheValueAlone(String text, String bare) {
    assertThat(Footnotes.without(text)).isEqualTo(bare);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "27/4/2016 T 19: 45: 00|2016-04-27T19:45:00Z",
        "2016-04-27T19:45:00.25+02:00|2016-04-27T17:45:00.25Z",
        "27.04.16 19:45|2016-04-27T19:45:00Z",
        "Wed, 27 Apr 2016 19:45:00 GMT|2016-04-27T19:45:00Z",
        "April 27th, 2016 12:05 am|2016-04-27T00:05:00Z",
        "27-Mär-2016|",
        "27. März 2016|2016-03-27T00:00:00Z",
        "27/Apr/2016:19:45:00 +0100|2016-04-27T18:45:00Z",
        "20160427T194500Z|2016-04-27T19:45:00Z",
        "2016年4月27日 19:45|2016-04-27T19:45:00Z",
        "27APR2016|2016-04-27T00:00:00Z",
        "2016/4/7|2016-04-07T00:00:00Z",
        "31/4/2016|",
        "1.2.10|",
        "10.1.1.1|",
        "20160427|",
        "2016-04-27 25:00|",
        "2016-04-27 24:00|2016-04-28T00:00:00Z",
        "2016-04-27 24:01|",
        "20160427:1945|2016-04-27T19:45:00Z",
        "2016042719:45|2016-04-27T19:45:00Z",
        "27/4/2016 7:45 p. m.|2016-04-27T19:45:00Z",
        "555-12-3456|",
        "12 34 56|",
        "Wed Apr 27 19:45:00 2016|2016-04-27T19:45:00Z",
        "Thu Apr  7 19:45:00 UTC 2016|2016-04-07T19:45:00Z",
        "Wed Apr 27 19:45:00 +0200 2016|2016-04-27T17:45:00Z",
        "Wed Apr 27 19:45:00 2016 -0100|2016-04-27T20:45:00Z",
        "Wed 27 Apr 7:45:00.5 PM 2016|2016-04-27T19:45:00.5Z",
        "Apr 27 19:45 2016|2016-04-27T19:45:00Z",
        "19:45:00 27/04/2016|2016-04-27T19:45:00Z",
        "7:45 PM, April 27, 2016|2016-04-27T19:45:00Z",
        "Wed Apr 27 19:45:00 CET 2016|",
        "Apr 27 19:45:00|",
        "2016-04-27 19:45 CET|"
      })
  void readsTimes(String text, Instant expected) {
    TimeText time = TimeText.scan(text);
    LocalDate date = time == null ? null : time.date(DateOrder.DMY);
    assertThat(
            date == null
                ? null
                : Instant.EPOCH.plus(time.micros(date, ZoneOffset.UTC), ChronoUnit.MICROS))
        .isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "1,234.5|1234.5|NaN",
        "1.234,5|NaN|1234.5",
        "1,234|1234|1.234",
        "0,125|NaN|0.125",
        "1 234,5|NaN|1234.5",
        "1'234.5|1234.5|NaN",
        "12,34,567|1234567|NaN",
        "(3.5)|-3.5|NaN",
        "3-|-3|-3",
        "−3|-3|-3",
        "１２|12|12",
        "1e-3|0.001|0.001",
        "-inf|-Infinity|-Infinity",
        "1d|NaN|NaN",
        "10²|NaN|NaN",
        "-|NaN|NaN"
      })
  void readsNumbers(String text, Double point, Double comma) {
    assertThat(List.of(DecimalMark.POINT.parse(text), DecimalMark.COMMA.parse(text)))
        .containsExactly(point, comma);
  }

  @Test
  void theQuickPathRoundsAsTheJdkDoes() {
    new Random(1)
        .doubles(20_000)
        .mapToObj(
            u ->
                BigDecimal.valueOf((long) (u * 1e15) >> (int) (u * 4000) % 40, (int) (u * 1e6) % 15)
                    .toPlainString())
        .forEach(
            text -> assertThat(DecimalMark.POINT.parse(text)).isEqualTo(Double.parseDouble(text)));
  }

  @Test
  void formattedTimesReadBackAndDamagedOnesNeverThrow() {
    List<DateTimeFormatter> formats =
        Stream.of(
                "yyyyMMddHHmmss",
                "yyyyMMdd:HHmmss",
                "yyyy-MM-dd'T'HH:mm:ssXXX",
                "d/M/yyyy h:mm:ss a",
                "dd.MM.yy HH:mm:ss",
                "EEE, d MMM yyyy HH:mm:ss Z",
                "MMMM d, yyyy HH:mm:ss")
            .map(
                pattern -> DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC))
            .toList();
    String noise = "0123456789-/.:, TZ+eMap年\u0000٣";
    Random random = new Random(16);
    for (int trial = 0; trial < 100 * Integer.getInteger("fuzz.trials", 300); trial++) {
      Instant time = Instant.ofEpochSecond(random.nextLong(3_000_000_000L));
      StringBuilder text = new StringBuilder(formats.get(trial % formats.size()).format(time));
      assertThat(secondsOf(text.toString())).as(text.toString()).isEqualTo(time.getEpochSecond());
      for (int edit = random.nextInt(4); edit >= 0 && !text.isEmpty(); edit--) {
        int at = random.nextInt(text.length());
        text.replace(
            at,
            at + random.nextInt(6),
            random.nextBoolean() ? "" : "" + noise.charAt(random.nextInt(noise.length())));
      }
      assertThat(
              catchThrowable(
                  () -> List.of(secondsOf(text.toString()), EpochTime.micros(text.toString()))))
          .as(text.toString())
          .isNull();
    }
  }

  private static long secondsOf(String text) {
    TimeText time = TimeText.scanKnown(text);
    LocalDate date = time == null || DateEvidence.clue(time) < 0 ? null : time.date(DateOrder.DMY);
    return date == null ? -1 : time.micros(date, ZoneOffset.UTC) / 1_000_000;
  }
}
