package io.oddment.core;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource({
    "31,31",
    "0.30000000000000004,0.3",
    "1200,1200",
    "123456789.4,123456789",
    "1e-9,1E-9",
    "1e20,1E+20",
    "0,0"
  })
  void writesNumbersAsPeopleDo(double value, String text) {
    assertThat(Wording.number(value)).isEqualTo(text);
  }

  @Test
  void cutsLongTextBetweenCharacters() {
    assertThat(Wording.quoted("a🌊b", 2)).isEqualTo("'a🌊...'");
    assertThat(Wording.quoted("a🌊", 2)).isEqualTo("'a🌊'");
  }

  @Test
  void tellsAValueFromItsLimit() {
    assertThat(Wording.beyondLimit("v", 10000000.7, 10000000.5001))
        .isEqualTo("v is 10000000.7, above the upper limit of 10000000.5");
  }

  @Test
  void toleranceIgnoresBinaryRounding() {
    assertThat(Tolerance.of(0.02).separates(18.76, 18.74)).isFalse();
    assertThat(Tolerance.of(0.02).separates(18.7600001, 18.74)).isTrue();
    assertThat(new Tolerance(0.02, Tolerance.FLOAT_PRECISION).separates(18.76f, 18.74f)).isFalse();
  }

  @Test
  void aRangeIsRoundedToItsWidth() {
    assertThat(Wording.range(1003.2, 1078.9, 1)).isEqualTo("1,000 to 1,080");
    assertThat(Wording.range(-1234567, -123456, 1)).isEqualTo("-1,200,000 to -100,000");
    assertThat(Wording.range(2.4012, 2.4188, 0.01)).isEqualTo("2.4 to 2.42");
    assertThat(Wording.range(100, 100, 0)).isEqualTo("100");
  }
}
