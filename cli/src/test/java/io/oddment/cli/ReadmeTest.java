package io.oddment.cli;

import static io.oddment.cli.CommandTest.run;
import static io.oddment.spark.TestSpark.dropEverything;
import static org.apache.commons.lang3.StringUtils.substringAfter;
import static org.apache.commons.lang3.StringUtils.substringBetween;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Keeps the README's first commands and its headline figures true. */
class ReadmeTest {
  private static final Pattern FIGURE = Pattern.compile("(?<!\\w)\\d+(\\.\\d+)?[%×]?");

  private final String readme = Files.readString(Path.of("../README.md"));
  private final String figures = Files.readString(Path.of("../docs/figures.md"));

  ReadmeTest() throws IOException {}

  @AfterEach
  void forgetViews() {
    dropEverything();
  }

  /** A table's words, however it is wrapped and ruled. */
  private static String wordsOf(String table) {
    return table.replaceAll("-{2,}", "").strip().replaceAll("\\s+", " ");
  }

  @Test
  void theFirstCommandsPrintTheIncidentsThatAreShown(@TempDir Path folder) throws IOException {
    Path script = folder.resolve("warehouse.sql");
    Files.writeString(
        script,
        Files.readString(Path.of("../examples/warehouse.sql")).replace("/tmp/", folder + "/"));
    List<CommandTest.Outcome> outcomes =
        substringBetween(readme, "```\n", "```")
            .replace("\\\n", "")
            .replace("/tmp/", folder + "/")
            .replace("examples/warehouse.sql", script.toString())
            .replace("status.html", folder + "/status.html")
            .lines()
            .map(line -> run((Object[]) substringAfter(line, "./oddment ").split(" +")))
            .toList();
    assertThat(outcomes).extracting(CommandTest.Outcome::status).containsExactly(0, 1);
    assertThat(wordsOf(outcomes.get(1).out()))
        .endsWith(wordsOf(substringBetween(readme, "```text\n", "```")));
  }

  @Test
  void theHeadlineFiguresAreThoseOfTheManual() {
    List<String> expected = new ArrayList<>();
    for (String heading :
        List.of("gross faults found", "subtle faults found", "other days left quiet")) {
      List<String> sorted =
          column("| table |", heading).stream()
              .sorted(
                  Comparator.comparingDouble(share -> Double.parseDouble(share.replace("%", ""))))
              .toList();
      expected.addAll(List.of(sorted.get(0), sorted.get(sorted.size() - 1)));
    }
    for (int series = 0; series < column("| event F1 |", "three sigma").size(); series++) {
      for (String heading : List.of("`arima_anomaly`", "three sigma", "Random Cut Forest")) {
        expected.add(column("| event F1 |", heading).get(series));
      }
    }
    expected.add(column("| arguments |", "faults found").get(0));
    expected.addAll(column("| detector |", "ROC-AUC").subList(0, 2));
    for (String benchmark : List.of("`watch`", "`arima`")) {
      int row = column("| benchmark | what | beside", "benchmark").indexOf(benchmark);
      expected.add(figuresIn(column("| benchmark | what | beside", "result").get(row)).get(0));
    }
    assertThat(figuresIn(substringBetween(readme, "## Figures", "## Limits"))).isEqualTo(expected);
  }

  private static List<String> figuresIn(String text) {
    return FIGURE.matcher(text).results().map(MatchResult::group).toList();
  }

  /** The cells under a heading, in the manual's first table that starts with the given text. */
  private List<String> column(String start, String heading) {
    List<List<String>> rows =
        (start + substringBetween(figures, "\n" + start, "\n\n"))
            .lines()
            .map(line -> Arrays.stream(line.split("\\|")).map(String::strip).toList())
            .toList();
    int position = rows.get(0).indexOf(heading);
    return rows.stream().skip(2).map(row -> row.get(position)).toList();
  }
}
