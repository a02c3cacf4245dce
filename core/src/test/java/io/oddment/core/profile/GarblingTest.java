package io.oddment.core.profile;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GarblingTest {
  private static boolean shows(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    return Garbling.shows(bytes, bytes.length);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "café",
        "Zürich",
        "São Paulo",
        "Łódź",
        "Škoda",
        "Plzeň",
        "Kraśnik",
        "Москва",
        "Αθήνα",
        "東京都",
        "it’s",
        "5 €",
        "£5",
        "ok 😀"
      })
  void textShowsAWrongEncodingOnlyOnceItHasBeenMisread(String text) {
    assertThat(shows(text)).isFalse();
    for (String encoding : List.of("windows-1252", "ISO-8859-1", "US-ASCII")) {
      assertThat(shows(new String(text.getBytes(UTF_8), Charset.forName(encoding))))
          .as("%s as %s", text, encoding)
          .isTrue();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "SÃO PAULO",
        "MAÇÃ",
        "Âge",
        "ÅÄÖ",
        "ESPAÑA",
        "Ðórður",
        "PÄÄ",
        "naïve",
        "château"
      })
  void lettersThatAlsoStartATraceAreNone(String text) {
    assertThat(shows(text)).isFalse();
  }

  @Test
  void bytesBeyondTheLengthAreNotRead() {
    assertThat(Garbling.shows("cafÃ©".getBytes(UTF_8), 5)).isFalse();
  }
}
