package io.oddment.ingest.csv;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.withSetting;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the first rows of a file, or the first file of a folder, do not show. */
class BeyondSampleTest {
  /** Of 100 bytes, so that 6,000 of them outgrow the sample. */
  private static final String ROW = "1," + "x".repeat(97) + "\n";

  private static final String ROWS = ROW.repeat(6000);

  @TempDir Path folder;

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"one\n7,two", "one\r\n7,two", "one\n", "\none", "say \"\"a\"\"\n\n# b"})
  void aLateLineBreakIsRefusedUntilItIsDeclared(String note) throws IOException {
    Path file = save("notes.csv", "id,note\n" + ROWS + "2,\"" + note + "\"\n" + ROWS);
    assertFails(
        () -> rows("SELECT count(*) FROM read_csv('%s')", file), "line 6002", "multiline => true");
    assertThat(rows("SELECT line FROM describe_csv('%s') WHERE kind = 'error'", file))
        .containsExactly("6002");
    assertThat(
            scalar(
                "SELECT count(*), max_by(note, id) FROM read_csv('%s', multiline => true)", file))
        .isEqualTo("12001|" + note.replace("\r", "").replace("\"\"", "\"").strip());
  }

  @ParameterizedTest
  @ValueSource(strings = {"say \"a\" now", "5\"", "a\",b", "5\"\n7,two", "a \"b\"\nc", "a\nb\""})
  void aLateBackslashEscapeIsRefusedUntilItIsDeclared(String note) throws IOException {
    String row = "2,\"" + note.replace("\"", "\\\"") + "\"\n";
    Path file = save("notes.csv", "id,note\n" + ROWS + row + ROWS);
    assertFails(() -> rows("SELECT count(*) FROM read_csv('%s')", file), "escape => 'backslash'");
    assertThat(
            scalar(
                "SELECT count(*), max_by(note, id) FROM read_csv('%s', escape => 'backslash',"
                    + " multiline => %s)",
                file, note.contains("\n")))
        .isEqualTo("12001|" + note);
  }

  @Test
  void everyReaderSeesALateBackslashEscape() throws IOException {
    for (String rows : new String[] {ROWS, ROWS.repeat(4)}) {
      Path file = save("t.csv", "A title\nid,note\n" + ROWS + "2,\"a \\\"b\\\"\"\n" + rows + rows);
      assertFails(
          () -> rows("SELECT count(*) FROM read_csv('%s')", file), "line 6003", "backslash");
      assertThat(rows("SELECT line FROM describe_csv('%s') WHERE kind = 'error'", file))
          .containsExactly("6003");
      assertThat(scalar("SELECT count(*) > 18000 FROM read_csv('%s', escape => 'doubled')", file))
          .isEqualTo("true");
    }
  }

  @Test
  void aRowThatIsCutBetweenTasksShowsItsEscape() throws IOException {
    String first = "id,note\n" + ROWS + "2,\"5\\\"\n";
    Path file = save("cut.csv", first + "7,two\"\n" + ROWS);
    withSetting(
        "spark.sql.files.maxPartitionBytes",
        String.valueOf(first.length() - 1),
        () ->
            assertFails(
                () -> rows("SELECT count(*) FROM read_csv('%s')", file), "escape => 'backslash'"));
  }

  @Test
  void latePathsAndDoubledQuotesAreNoEscapes() throws IOException {
    String late = "2,\"C:\\a\\\"\n3,\"say \"\"D:\\\"\"\"\n4,5\"\n5,\"E:\\\"\n";
    for (String title : new String[] {"", "A title\n"}) {
      Path file = save("paths.csv", title + "id,note\n" + ROWS + late + ROWS);
      assertThat(rows("SELECT note FROM read_csv('%s') WHERE id > 1 ORDER BY id", file))
          .containsExactly("C:\\a\\", "say \"D:\\\"", "5\"", "E:\\");
    }
  }

  @Test
  void anEscapedQuoteAtTheEndOfASampledFieldIsSeen() throws IOException {
    assertThat(rows("SELECT * FROM read_csv('%s')", save("a.csv", "size,n\n\"5\\\"\",1\nb,2\n")))
        .containsExactly("5\"|1", "b|2");
  }

  @Test
  void aLineBreakAtTheEdgeOfASampledFieldIsSeen() throws IOException {
    assertThat(
            rows("SELECT * FROM read_csv('%s')", save("edge.csv", "note,n\n\"a\n\",1\nb,2\nc,3")))
        .containsExactly("a|1", "b|2", "c|3");
  }

  @Test
  void aQuoteThatIsNeverClosedTakesNoRowsWithIt() throws IOException {
    assertRefused(
        "SELECT * FROM read_csv('" + save("a.csv", "id,note\n1,a\n2,\"b\n3,c\n") + "')",
        "line 3",
        "never closed");
    Path late = save("b.csv", "A title\nid,note\n" + ROWS + "2,\"b\n" + ROWS);
    assertFails(
        () -> rows("SELECT count(*) FROM read_csv('%s')", late), "line 6003", "never closed");
  }

  @Test
  void aLateNumberedRowIsNoComment() throws IOException {
    Path file = save("tickets.csv", "id,note\n" + ROWS + "#2,late\n" + ROWS);
    assertFails(() -> rows("SELECT count(*) FROM read_csv('%s')", file), "line 6002", "id STRING");
    assertThat(scalar("SELECT count(*) FROM read_csv('%s', types => 'id STRING')", file))
        .isEqualTo("12001");
  }

  @Test
  void columnsThatStartLateHaveTheirTypes() throws IOException {
    String text =
        "rate,day,word,never,id,note\n"
            + ("N/A,,-,," + ROW).repeat(6000)
            + ("1.5,2024-05-13,a,," + ROW).repeat(10);
    Path packed = folder.resolve("late.csv.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      out.write(text.getBytes(UTF_8));
    }
    for (Path file : new Path[] {save("late.csv", text), packed}) {
      assertThat(
              sql("SELECT rate, day, word, never FROM read_csv('%s')", file)
                  .schema()
                  .simpleString())
          .isEqualTo("struct<rate:double,day:date,word:string,never:string>");
      assertThat(scalar("SELECT count(*), sum(rate) FROM read_csv('%s')", file))
          .isEqualTo("6010|15.0");
    }
  }

  @Test
  void aLargeFileIsSearchedToItsEnd() throws IOException {
    Path file = save("large.csv", "rate,id,note\n" + ("NA," + ROW).repeat(260_000) + "1.5," + ROW);
    assertThat(scalar("SELECT typeof(rate), rate FROM read_csv('%s') WHERE rate IS NOT NULL", file))
        .isEqualTo("double|1.5");
  }

  @Test
  void columnsThatComeAndGoAreMatchedByName() throws IOException {
    save("1.csv", "id,sold\n1,10\n");
    save("2.csv", "Daily export\n\nNote;ID\nlate;2\n");
    save("3.csv", "sold,id,day\n2.5,3,2024-05-13\n");
    assertRefused("SELECT * FROM read_csv('" + folder + "')", "union_by_name => true");
    String call = "_csv('" + folder + "', union_by_name => true)";
    assertThat(sql("SELECT * FROM read" + call).schema().simpleString())
        .isEqualTo("struct<id:bigint,sold:double,Note:string,day:date>");
    assertThat(rows("SELECT * FROM read" + call))
        .containsExactlyInAnyOrder("1|10.0|null|null", "2|null|late|null", "3|2.5|null|2024-05-13");
    assertThat(
            rows(
                "SELECT name FROM describe"
                    + call
                    + " WHERE endswith(file, '2.csv') AND endswith(value, 'not in this file')"))
        .containsExactly("sold", "day");
    save("4.csv", "4,40\n5,50\n");
    assertRefused("SELECT * FROM read" + call, "4.csv", "without a header");
  }
}
