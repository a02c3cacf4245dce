package io.oddment.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicTest;

/**
 * Runs a file of cases. The last statement of each must return one row whose {@code ok} is true or,
 * after {@code -- error: WORD | WORD}, fail with those words.
 */
public final class SqlCases {
  private SqlCases() {}

  /** The cases of some files in the module's {@code src/test/resources/cases}. */
  public static List<DynamicContainer> ofFiles(Path scratch, String... names) throws IOException {
    List<DynamicContainer> files = new ArrayList<>();
    for (String name : names) {
      files.add(DynamicContainer.dynamicContainer(name, of(name, scratch)));
    }
    return files;
  }

  public static Stream<DynamicTest> of(String name, Path scratch) throws IOException {
    Path folder = Path.of("src/test/resources/cases").toAbsolutePath();
    String text =
        Files.readString(folder.resolve(name))
            .replace("${tmp}", scratch.toString())
            .replace("${here}", folder.toString());
    return Arrays.stream(text.split("(?m)^-- case: "))
        .skip(1)
        .map(
            block ->
                DynamicTest.dynamicTest(block.lines().findFirst().orElseThrow(), () -> run(block)));
  }

  private static void run(String block) {
    Assumptions.assumeTrue(TestSpark.isSpark4() || !block.contains("-- needs: Spark 4"));
    List<String> statements =
        Arrays.stream(
                block
                    .substring(block.indexOf('\n'))
                    .replaceAll("(?m)^--.*\n", "")
                    .split("(?m);[ \t]*$"))
            .filter(each -> !each.isBlank())
            .toList();
    statements
        .subList(0, statements.size() - 1)
        .forEach(statement -> TestSpark.sql(statement).collect());
    String last = statements.get(statements.size() - 1);
    Matcher error = Pattern.compile("(?m)^-- error: (.*)").matcher(block);
    if (error.find()) {
      TestSpark.assertFails(() -> TestSpark.rows(last), error.group(1).split(" \\| "));
    } else {
      assertThat(TestSpark.scalar(last).split("\\|")[0]).as(last).isEqualTo("true");
    }
  }
}
