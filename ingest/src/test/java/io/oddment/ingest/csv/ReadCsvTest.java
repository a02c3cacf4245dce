package io.oddment.ingest.csv;

import static io.oddment.spark.TestSpark.assertFails;
import static io.oddment.spark.TestSpark.assertRefused;
import static io.oddment.spark.TestSpark.rows;
import static io.oddment.spark.TestSpark.scalar;
import static io.oddment.spark.TestSpark.sql;
import static io.oddment.spark.TestSpark.withSetting;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.oddment.ingest.csv.fields.Dialect;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadCsvTest {
  private static final String CLEAN =
      "code,site,day,level\n"
          + "007,Zürich,2024-04-03,12.5\n"
          + "012,\"Brás, São\",2024-04-27,1012.25\n"
          + "130,Zürich,2024-05-13,\n";
  private static final List<String> TABLE =
      List.of(
          "007|Zürich|2024-04-03|12.5",
          "012|Brás, São|2024-04-27|1012.25",
          "130|Zürich|2024-05-13|null");

  @TempDir Path folder;

  private Path save(String name, String text, Charset charset) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(charset));
  }

  private static List<String> read(Path file, String arguments) {
    return rows("SELECT * FROM read_csv('%s'%s)", file, arguments);
  }

  static Stream<String> spellings() {
    return Stream.of(
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("\n", ",\n"),
        "sep=,\n# exported, by \"someone\"\n" + CLEAN + "\n# end\n",
        "Report,,,\nExported,2024-06-01,,\n,,,\n" + CLEAN + "Total,,,1024.75\n",
        "Place,,Reading,\n" + CLEAN.replace("level\n", "level\n,,,[cm]\n"),
        CLEAN + CLEAN.substring(0, CLEAN.indexOf('\n') + 1),
        CLEAN.replace("1012.25", "\"1,012.25\"").replace("13,", "13,#DIV/0!"),
        "code;site;day;level\n"
            + "007;Zürich;3.4.2024;12,5\n"
            + "012;Brás, São;27.4.2024;1.012,25\n"
            + "130;Zürich;13.5.2024;-",
        "code|site|day|level\n"
            + "'007'|'Zürich'|Apr 3, 2024|1.25e1\n"
            + "'012'|'Brás, São'|Apr 27, 2024|1012.25\n"
            + "'130'|'Zürich'|May 13, 2024|NULL\n");
  }

  @ParameterizedTest
  @MethodSource("spellings")
  void everySpellingGivesTheSameTable(String text) throws IOException {
    Path file = save("data [1].csv".replace(text.contains("sep=") ? "" : " [1]", ""), text, UTF_8);
    assertThat(read(file, "")).isEqualTo(TABLE);
    assertThat(sql("SELECT * FROM read_csv('%s')", file).schema().simpleString())
        .isEqualTo("struct<code:string,site:string,day:date,level:double>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "UTF-16LE|Zürich",
        "UTF-16BE|Zürich",
        "windows-1252|Besançon",
        "windows-1250|Łódź Bałuty Wrocław",
        "windows-1251|Уровень воды в реке поднялся выше отметки на станции у старого моста",
        "Shift_JIS|この観測所では川の水位が上がっています。雨のために明日も注意してください",
        "EUC-KR|이 관측소에서는 강의 수위가 올라가고 있습니다 비가 오기 때문에 내일도 주의하시기 바랍니다"
      })
  void detectsEncodings(Charset charset, String text) throws IOException {
    assertThat(read(save("e.csv", "site,level\n" + text + ",1\n", charset), ""))
        .containsExactly(text + "|1");
  }

  @Test
  void asksWhereItCannotTell() throws IOException {
    Path korean = save("k.csv", "site,level\n서울,1\n", Charset.forName("EUC-KR"));
    assertRefused("SELECT * FROM read_csv('" + korean + "')", "Set encoding");
    assertThat(read(korean, ", encoding => 'EUC-KR'")).containsExactly("서울|1");
    Path marks = save("m.csv", "a;b\nx;1,234\ny;5,678\n", UTF_8);
    assertRefused("SELECT * FROM read_csv('" + marks + "')", "1,234", "Set decimal");
    assertThat(read(marks, ", decimal => ','")).containsExactly("x|1.234", "y|5.678");
    assertRefused("SELECT * FROM read_csv('" + save("empty.csv", "", UTF_8) + "')", "is empty");
    assertRefused("SELECT * FROM read_csv('" + folder + "/absent.csv')", "There is no file");
    withSetting(
        "spark.sql.runSQLOnFiles",
        "false",
        () -> assertRefused("SELECT * FROM read_csv('" + marks + "')", "runSQLOnFiles"));
  }

  @Test
  void asksWhetherALineIsARowOrASecondHeader() throws IOException {
    Path file = save("s.csv", "Name,Score\nAnn,1\nBo,2\nCy,3\n\nEd,Sick\nFay,5\nGus,6\n", UTF_8);
    assertRefused(
        "SELECT * FROM read_csv('" + file + "')",
        "line 6",
        "table => 1",
        "types => 'Score STRING'");
    assertThat(read(file, ", table => 1")).containsExactly("Ann|1", "Bo|2", "Cy|3");
    assertThat(read(file, ", types => 'Score STRING'")).hasSize(6).contains("Ed|Sick");
  }

  @Test
  void readsAFolderOfFilesSavedInDifferentWays() throws IOException {
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(folder.resolve("a.csv")))) {
      out.write("n,site\n1,x\n".getBytes(UTF_8));
    }
    try (ZipOutputStream out =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("b.zip")))) {
      out.putNextEntry(new ZipEntry("b.csv"));
      out.write("n,site\n2,\"two\nlines\"\n".getBytes(UTF_8));
    }
    save("c.csv", "Site;N\nz;3.5\n", UTF_8);
    assertThat(read(folder, "")).containsExactlyInAnyOrder("1.0|x", "2.0|two\nlines", "3.5|z");
    save("d.csv", "other,site\n1,x\n", UTF_8);
    assertRefused(
        "SELECT * FROM read_csv('" + folder + "')", "d.csv has the columns [other, site]");
  }

  /** With a title the file goes through our own splitting; without, through Spark's reader. */
  @ParameterizedTest
  @ValueSource(strings = {"", "A title\n"})
  void faultsPastTheSampleSayWhere(String title) throws IOException {
    String start =
        title
            + "n,site\n"
            + IntStream.range(0, 150_000)
                .mapToObj(i -> i + ",a rather long name of a site\r\n")
                .collect(joining());
    String line = "line " + (150_002 + title.lines().count());
    String total = "SELECT count(*), sum(n) FROM read_csv('%s'%s)";
    assertThat(scalar(total, save("ok.csv", start, UTF_8), "")).isEqualTo("150000|11249925000");
    Path fraction = save("f.csv", start + "1.5,x\n", UTF_8);
    assertFails(
        () -> scalar(total, fraction, ""),
        line,
        "f.csv",
        "'1.5' does not fit the column 'n'",
        "types => 'n DOUBLE'");
    assertThat(scalar(total, fraction, ", types => 'n DOUBLE'")).startsWith("150001|");
    assertFails(() -> scalar(total, save("w.csv", start + "1,x,y\n", UTF_8), ""), line, "3 fields");
    assertFails(
        () -> scalar(total, save("m.csv", start + ",x".repeat(Dialect.MAX_FIELDS + 1), UTF_8), ""),
        line,
        "more than 20480 fields");
    assertFails(
        () -> scalar(total, save("e.csv", start + "1,Zürich\n", ISO_8859_1), ""),
        line,
        "Set encoding");
    assertFails(
        () -> scalar(total, save("q.csv", start + "1,\"x\ny\"\n", UTF_8), ""), line, "multiline");
  }

  @Test
  void aRunawayLineIsRefused() throws IOException {
    assertRefused(
        "SELECT * FROM read_csv('"
            + save("long.csv", "a,b\n1,\"" + "x".repeat(Dialect.MAX_FIELD_LENGTH + 100_000), UTF_8)
            + "')",
        "longer than 10000000 characters");
  }

  @Test
  void damagedFilesGiveOurErrorOrATable() throws IOException {
    Random random = new Random(8);
    byte[] bytes = spellings().collect(joining()).getBytes(UTF_8);
    for (int trial = 0; trial < 300; trial++) {
      int from = random.nextInt(bytes.length);
      byte[] damaged =
          Arrays.copyOfRange(bytes, from, Math.min(bytes.length, from + random.nextInt(200)));
      IntStream.range(0, damaged.length)
          .filter(i -> random.nextInt(40) == 0)
          .forEach(i -> damaged[i] = (byte) random.nextInt(256));
      Path file = Files.write(folder.resolve("damaged.csv"), damaged);
      assertThat(catchThrowable(() -> sql("SELECT * FROM read_csv('%s')", file)))
          .as(new String(damaged, ISO_8859_1))
          .satisfiesAnyOf(
              error -> assertThat(error).isNull(),
              error -> assertThat(error).hasMessageStartingWith("read_csv: "));
    }
  }

  @Test
  void findsWhatLiesPastTheSample() throws IOException {
    String rows =
        IntStream.range(0, 30_000)
            .mapToObj(i -> i + ",a rather long name of a site\n")
            .collect(joining());
    Path file =
        save(
            "t.csv",
            "n,site\n" + rows + "Power was lost\n" + rows + "\nsite,n,share\nx,1,0.5\ny,2,0.5\n",
            UTF_8);
    assertThat(scalar("SELECT count(*), sum(n) FROM read_csv('%s')", file))
        .isEqualTo("60000|899970000");
    assertThat(read(file, ", table => 2")).containsExactly("x|1|0.5", "y|2|0.5");
    assertRefused(
        "SELECT * FROM read_csv('" + file + "', table => 3)", "2 at line 60004 ('site, n, share')");
    assertRefused("SELECT * FROM read_csv('" + file + "', skip => 70000)", "leaves no table");
  }

  @Test
  void describesEveryLineThatIsNoRow() throws IOException {
    Path file =
        save(
            "d.csv",
            "Gauge 9\n"
                + "day;level\n"
                + ";cm\n"
                + "13.05.2024;1,5\n"
                + "Power was lost\n"
                + "# checked\n"
                + "14.05.2024;x\n"
                + "15.05.2024;2\n"
                + "Total;3,5\n",
            UTF_8);
    assertThat(
            rows(
                "SELECT kind, line, name, left(value, 40) FROM describe_csv('%s', types => 'level"
                    + " DOUBLE') WHERE kind <> 'error'",
                file))
        .containsExactly(
            "format|null|compression|none",
            "format|null|encoding|UTF-8",
            "format|null|delimiter|;",
            "format|null|quote|\"",
            "format|null|escape|doubled",
            "table|2|1 (read)|'day, level'",
            "column|null|day|DATE, 13.05.2024 is on 2024-05-13",
            "column|null|level|DOUBLE, decimal comma",
            "passed_over|1|above the table|Gauge 9",
            "passed_over|2|names|day;level",
            "passed_over|3|under the names|;cm",
            "passed_over|5|note|Power was lost",
            "passed_over|6|comment|# checked",
            "passed_over|9|below the table|Total;3,5");
    assertThat(
            rows(
                "SELECT line FROM describe_csv('%s', types => 'level DOUBLE') WHERE kind = 'error'",
                file))
        .containsExactly("7");
  }

  @Test
  void aDecimalNeverLosesDigits() throws IOException {
    String call =
        "SELECT * FROM read_csv('"
            + save("p.csv", "id,p\na,1.005\n", UTF_8)
            + "', types => 'p DECIMAL(%s)')";
    assertRefused(call.formatted("10, 2"), "'1.005' does not fit", "DECIMAL(10,2)");
    assertRefused(call.formatted("2, 10"), "types must be");
  }
}
