package io.oddment.cli;

import static io.oddment.spark.TestSpark.sql;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.TestSpark;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Keeps the manual true: its SQL runs, and its reference says what the functions declare. */
class ManualTest {
  private static final Path ROOT = Path.of("..");

  private static final int PAGE_WIDTH = 110;

  @TempDir static Path folder;

  static Stream<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
          Stream.of(ROOT.resolve("README.md")),
          docs.filter(page -> page.toString().endsWith(".md")).sorted())
          .toList()
          .stream();
    }
  }

  /** The views of two examples, which the manual's examples use. */
  @BeforeEach
  void createSampleData() throws IOException {
    TestSpark.dropEverything();
    Script.split(
            Files.readString(ROOT.resolve("examples/quickstart.sql"))
                + Files.readString(ROOT.resolve("examples/monitoring.sql")))
        .stream()
        .map(Script.Statement::sql)
        .filter(statement -> statement.contains("TEMP VIEW"))
        .forEach(TestSpark::sql);
  }

  private static String print(String statement) {
    StringWriter out = new StringWriter();
    Dataset<Row> result =
        sql(
            statement
                .replace("'/tmp/", "'" + folder + "/")
                .replace("'examples/", "'" + ROOT.resolve("examples") + "/")
                .replace("'/data/", "'" + folder + "/"));
    if (result.columns().length > 0) {
      ResultFormat.TABLE.print(
          result, new PrintWriter(out), new PrintWriter(Writer.nullWriter()), PAGE_WIDTH);
    }
    return out.toString();
  }

  /**
   * A block of text straight after a block of SQL is what that SQL prints. With
   * -Drewrite.manual=true those blocks are written afresh.
   */
  @ParameterizedTest
  @MethodSource("pages")
  void everySqlExampleRunsAndPrintsWhatIsShown(Path page) throws IOException {
    Assumptions.assumeTrue(
        TestSpark.isSpark4()
            || !Files.readString(page).matches("(?s).*\nINSERT INTO \\w+ REPLACE WHERE.*"));
    if (Files.readString(page).contains("-f examples/warehouse.sql")) {
      Script.split(Files.readString(ROOT.resolve("examples/warehouse.sql")))
          .forEach(statement -> print(statement.sql()));
      for (String table : List.of("orders", "payments", "products")) {
        SessionOptions.register(TestSpark.spark(), table, folder + "/oddment-shop/" + table);
      }
    }
    Matcher block =
        Pattern.compile("(?s)```sql\n(.*?)```\n(?:\n```text\n(.*?)```)?")
            .matcher(Files.readString(page));
    StringBuilder fresh = new StringBuilder();
    while (block.find()) {
      String printed =
          Script.split(block.group(1)).stream()
              .map(statement -> print(statement.sql()))
              .collect(joining());
      if (block.group(2) != null) {
        block.appendReplacement(
            fresh,
            Matcher.quoteReplacement(
                "```sql\n"
                    + block.group(1)
                    + "```\n\n```text\n"
                    + printed.stripTrailing()
                    + "\n```"));
      }
    }
    block.appendTail(fresh);
    if (Boolean.getBoolean("rewrite.manual")) {
      Files.writeString(page, fresh);
    }
    assertThat(Files.readString(page)).isEqualTo(fresh.toString());
    Pattern.compile("]\\(([\\w./-]+)(#.*?)?\\)")
        .matcher(Files.readString(page))
        .results()
        .forEach(link -> assertThat(page.resolveSibling(link.group(1))).exists());
  }

  @Test
  void theReferenceMatchesTheDeclarations() throws IOException {
    Path page = ROOT.resolve("docs/reference.md");
    String text = Files.readString(page);
    String expected = text.substring(0, text.indexOf("### ")) + ReferenceText.sections();
    if (Boolean.getBoolean("rewrite.reference")) {
      Files.writeString(page, expected);
    }
    assertThat(Files.readString(page))
        .as("Run this test with -Drewrite.reference=true to update the page")
        .isEqualTo(expected);
  }
}
