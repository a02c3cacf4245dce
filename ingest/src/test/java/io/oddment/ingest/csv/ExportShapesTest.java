package io.oddment.ingest.csv;

import static io.oddment.spark.TestSpark.sql;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.catalyst.column.Columns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class ExportShapesTest {
  @TempDir static Path folder;

  @TestFactory
  Stream<DynamicTest> eachShapeGivesItsTable() throws IOException {
    return shapesIn("shapes.txt");
  }

  @TestFactory
  Stream<DynamicTest> eachLookalikeIsToldApart() throws IOException {
    return shapesIn("lookalikes.txt");
  }

  private static Stream<DynamicTest> shapesIn(String file) throws IOException {
    return Arrays.stream(Files.readString(Path.of("src/test/resources", file)).split("(?m)^== "))
        .skip(1)
        .map(shape -> shape.lines().toList())
        .map(
            lines ->
                DynamicTest.dynamicTest(
                    lines.get(0), () -> check(new ArrayList<>(lines.subList(1, lines.size())))));
  }

  private static void check(List<String> lines) throws IOException {
    String arguments = lines.get(0).startsWith("= ") ? "" : ", " + lines.remove(0);
    Path file =
        Files.write(Files.createTempFile(folder, "shape", ".csv"), lines.subList(2, lines.size()));
    Dataset<Row> table = sql("SELECT * FROM read_csv('%s'%s)", file, arguments);
    String schema =
        Arrays.stream(table.schema().fields())
            .map(
                field ->
                    field.name()
                        + ":"
                        + field.dataType().simpleString()
                        + (field.getComment().isEmpty()
                            ? ""
                            : "[" + field.getComment().get() + "]"))
            .collect(joining(","));
    List<Row> rows =
        table
            .select(
                Columns.of(table).stream()
                    .map(column -> column.cast("string"))
                    .toArray(Column[]::new))
            .collectAsList();
    assertThat(
            List.of(
                "= " + schema,
                "= "
                    + rows.size()
                    + " | "
                    + rows.get(0).mkString(",")
                    + " | "
                    + rows.get(rows.size() - 1).mkString(",")))
        .isEqualTo(lines.subList(0, 2));
  }
}
