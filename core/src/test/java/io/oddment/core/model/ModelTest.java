package io.oddment.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import io.oddment.core.OddmentException;
import io.oddment.core.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The resources are models of each format version, which every later release must read. */
class ModelTest {
  private static String stored(String name) throws IOException {
    return Files.readString(Path.of("src/test/resources", name)).strip();
  }

  @Test
  void scoresWithAStoredSigmaModel() throws IOException {
    Model model = Model.fromJson(stored("sigma-model-v1.json"));
    // Noon in Berlin, whose band has mean 20 and deviation 2.
    Verdict verdict = model.score(Map.of("level", 28, "ts", Instant.parse("2026-01-05T11:00:00Z")));
    assertThat(verdict.score()).isEqualTo(4);
    assertThat(verdict.reason())
        .isEqualTo(
            "level is 28, above the upper limit of 26 (3 standard deviations from the mean;"
                + " expected 20).");
    assertThat(
            model
                .score(Map.of("level", 28, "ts", LocalDateTime.parse("2026-01-05T03:00")))
                .status())
        .isEqualTo(Status.TOO_FEW_ROWS);
    assertThatThrownBy(() -> model.score(Map.of("level", 28)))
        .hasMessageContaining("needs the column 'ts'");
    assertThatThrownBy(() -> model.score(Map.of("level", "28")))
        .hasMessageContaining("must be a Number");
  }

  @Test
  void scoresWithAStoredKMeansModel() throws IOException {
    Model model = Model.fromJson(stored("kmeans-model-v1.json"));
    Verdict verdict = model.score(Map.of("bytes", 140, "protocol", "tcp"));
    assertThat(verdict.clusterDistance()).isEqualTo(3);
    assertThat(verdict.reason())
        .isEqualTo(
            "bytes is 140 (similar rows: 110), so the score of 3 is above the limit of 2.5.");
    assertThat(model.score(Map.of("bytes", 110, "protocol", "gre")).reason())
        .startsWith("protocol is 'gre' (never seen)");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sigma-model-v1.json",
        "kmeans-model-v1.json",
        "sigma-model-v2.json",
        "kmeans-model-v2.json"
      })
  void roundTripsAndTurnsAnyDamageIntoOurError(String name) throws IOException {
    String json = stored(name);
    assertThat(Model.fromJson(json).toJson()).isEqualTo(json);
    List<MatchResult> tokens =
        Pattern.compile("\"[^\"]*\"|[-\\d.]+|\\[[^\\[\\]]*]|\\{[^{}]*}")
            .matcher(json)
            .results()
            .toList();
    for (MatchResult token : tokens) {
      for (String replacement : List.of("", "null", "-1", "[]", "[null]", "\"x\"", "1e999")) {
        String damaged =
            json.substring(0, token.start()) + replacement + json.substring(token.end());
        Throwable error =
            catchThrowable(
                () ->
                    Model.fromJson(damaged)
                        .score(
                            Map.of(
                                "level",
                                1,
                                "ts",
                                Instant.EPOCH,
                                "bytes",
                                1,
                                "protocol",
                                "udp",
                                "load.errors",
                                1)));
        assertThat(error == null || error instanceof OddmentException)
            .as("%s gave %s", damaged, error)
            .isTrue();
      }
    }
  }

  @Test
  void versionTwoHasAPercentageAndTheDayOfTheMonth() throws IOException {
    Model model = Model.fromJson(stored("sigma-model-v2.json"));
    // The band of day 5 has mean 20 and deviation 2, and changes up to 50% pass.
    Instant fifth = Instant.parse("2026-01-05T11:00:00Z");
    assertThat(model.score(Map.of("level", 30, "ts", fifth)).isAnomaly()).isFalse();
    assertThat(model.score(Map.of("level", 30.1, "ts", fifth)).isAnomaly()).isTrue();
    assertThat(model.score(Map.of("level", 31, "ts", fifth.plusSeconds(86_400))).status())
        .isEqualTo(Status.TOO_FEW_ROWS);
    assertThatThrownBy(
            () -> Model.fromJson(model.toJson().replace("\"version\":2", "\"version\":3")))
        .hasMessageContaining("Upgrade Oddment");
  }

  @Test
  void versionTwoHasTimesJumpsAndHeights() throws IOException {
    Model model = Model.fromJson(stored("kmeans-model-v2.json"));
    // The one centre is at midnight in Berlin, on a circle of radius 2.
    Instant midnight = Instant.parse("2026-01-05T23:00:00Z");
    Map<String, Object> row =
        new HashMap<>(Map.of("ts", midnight, "load.errors", 0, "protocol", "tcp"));
    assertThat(model.score(row).score()).isZero();
    for (int hours : new int[] {-4, 4}) {
      row.put("ts", midnight.plusSeconds(3600L * hours));
      assertThat(model.score(row).score()).isCloseTo(2, within(1e-12));
    }
    row.put("ts", LocalDateTime.parse("2026-01-05T12:00"));
    assertThat(model.score(row).reason())
        .isEqualTo(
            "ts has time of day 12:00 (similar rows: 00:00), so the score of 4 is above the limit"
                + " of 2.5.");
    row.put("ts", midnight);
    row.put("protocol", "udp");
    assertThat(model.score(row).score()).isEqualTo(5);
    row.put("load.errors", 1e-30);
    assertThat(model.score(row).score()).isEqualTo(Math.sqrt(20 * 20 + 5 * 5));
  }

  @Test
  void aFieldOfAStructMayComeInANestedMap() throws IOException {
    Model model =
        Model.fromJson(stored("kmeans-model-v2.json").replace("load.errors", "load.`e.``r`"));
    Map<String, Object> row = new HashMap<>(Map.of("ts", LocalDate.EPOCH, "protocol", "tcp"));
    row.put("LOAD", Map.of("e.`r", 2));
    assertThat(model.score(row).score()).isEqualTo(20);
    row.put("LOAD", null);
    assertThat(model.score(row).score()).isZero();
    for (Object wrong : List.of(Map.of("other", 2), 2)) {
      row.put("LOAD", wrong);
      assertThatThrownBy(() -> model.score(row)).hasMessageContaining("needs the column 'load.");
    }
  }
}
