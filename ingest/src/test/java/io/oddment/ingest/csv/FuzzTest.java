package io.oddment.ingest.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.oddment.core.OddmentException;
import io.oddment.ingest.csv.column.CsvColumn;
import io.oddment.ingest.csv.fields.Records;
import io.oddment.ingest.csv.options.CsvOptions;
import io.oddment.ingest.csv.sample.Sample;
import io.oddment.ingest.csv.sample.SampledColumn;
import io.oddment.ingest.csv.sample.TypeDetector;
import io.oddment.ingest.csv.scan.RowParser;
import io.oddment.ingest.text.MissingMarkers;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.unsafe.types.UTF8String;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Seeded, and without a Spark job, so that {@code -Dfuzz.trials} can ask for a long run. */
class FuzzTest {
  private static final int TRIALS = Integer.getInteger("fuzz.trials", 300);
  private static final Configuration HADOOP = new Configuration();
  private static final CsvOptions DEFAULTS =
      new CsvOptions(
          null,
          null,
          null,
          null,
          null,
          MissingMarkers.USUAL,
          Map.of(),
          false,
          null,
          0,
          false,
          null);

  @TempDir Path folder;

  private record Export(String text, Charset charset, List<List<Object>> table) {}

  @Test
  void aTableReadsBackEqualHoweverItIsWritten() throws IOException {
    List<String> wrong = new ArrayList<>();
    for (int seed = 0; seed < TRIALS; seed++) {
      Export export = generate(new Random(seed));
      Object read;
      try {
        read = read(export.text().getBytes(export.charset()));
      } catch (OddmentException refused) {
        read = refused.getMessage();
      }
      if (!read.equals(export.table())) {
        wrong.add("seed " + seed + "\n" + export.text() + "gave " + read);
      }
    }
    assertThat(wrong.stream().sorted(Comparator.comparing(String::length)).limit(8))
        .as("%d wrong", wrong.size())
        .isEmpty();
  }

  @Test
  void damagedBytesGiveOurErrorOrATable() {
    for (int seed = 0; seed < TRIALS; seed++) {
      Random random = new Random(seed);
      byte[] whole = (generate(random).text() + generate(random).text()).getBytes(UTF_8);
      int from = random.nextInt(whole.length);
      byte[] bytes =
          Arrays.copyOfRange(whole, from, from + 1 + random.nextInt(whole.length - from));
      for (int edit = random.nextInt(12); edit > 0; edit--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean()
                ? (byte) random.nextInt(256)
                : (byte) pick(random, '\n', '"', ',', '#', ' ').charValue();
      }
      Throwable thrown = catchThrowable(() -> read(bytes));
      if (thrown != null && !(thrown instanceof OddmentException)) {
        throw new AssertionError(
            "seed " + seed + ": " + thrown + " at " + Arrays.toString(thrown.getStackTrace()),
            thrown);
      }
    }
  }

  /** The names, then the rows. */
  private List<List<Object>> read(byte[] bytes) throws IOException {
    org.apache.hadoop.fs.Path file =
        new org.apache.hadoop.fs.Path(Files.write(folder.resolve("fuzz.csv"), bytes).toUri());
    Sample sample =
        Sample.of(file.getFileSystem(HADOOP).getFileStatus(file), 1 << 19, DEFAULTS, HADOOP)
            .orElse(null);
    if (sample == null) {
      return List.of();
    }
    List<CsvColumn> columns =
        new TypeDetector(
                SampledColumn.of(List.of(sample), DEFAULTS, HADOOP),
                sample.file().dialect().delimiter(),
                DEFAULTS,
                ZoneOffset.UTC,
                false)
            .detect();
    RowParser parser = new RowParser(sample.file(), columns, DEFAULTS.missing());
    List<List<Object>> table =
        new ArrayList<>(List.of(List.copyOf(sample.file().layout().names())));
    for (Records.Line line : sample.rows()) {
      InternalRow row = parser.parse(line);
      if (row != null) {
        table.add(
            IntStream.range(0, columns.size())
                .mapToObj(i -> row.get(i, columns.get(i).type()))
                .toList());
      }
    }
    return table;
  }

  private static Export generate(Random random) {
    String delimiter = pick(random, ",", ";", "\t", "|");
    boolean comma = !delimiter.equals(",") && random.nextBoolean();
    boolean quoteAll = random.nextInt(4) == 0;
    Function<List<String>, String> line =
        fields ->
            fields.stream()
                .map(
                    field ->
                        quoteAll || field.contains(delimiter) || field.contains("\"")
                            ? '"' + field.replace("\"", "\"\"") + '"'
                            : field)
                .collect(joining(delimiter));
    List<String> names = new ArrayList<>(List.of("level", "count", "site", "flow"));
    Collections.shuffle(names, random);
    names.subList(1 + random.nextInt(4), 4).clear();
    names.add(
        random.nextInt(3) == 0 ? random.nextInt(names.size()) : 0, pick(random, "time", "when"));
    DateTimeFormatter format =
        DateTimeFormatter.ofPattern(
            pick(
                random, "yyyy-MM-dd HH:mm", "d/M/yyyy H:mm:ss", "yyyyMMdd:HHmm", "M/d/yyyy h:mm a"),
            Locale.US);

    List<String> lines = preamble(random, line);
    lines.add(line.apply(names));
    if (random.nextInt(3) == 0) {
      lines.add(
          line.apply(
              names.stream()
                  .map(
                      name ->
                          Map.of("level", "cm", "flow", "m3/s", "count", "[n]", "site", "")
                              .getOrDefault(name, "UTC"))
                  .toList()));
    }
    List<List<Object>> table = new ArrayList<>(List.of(List.copyOf(names)));
    for (int row = 0, rows = 4 + random.nextInt(8); row < rows; row++) {
      Map<String, Object> values = new HashMap<>();
      List<String> fields = new ArrayList<>();
      for (String name : names) {
        double number = random.nextInt(4000) / 4.0 - 99.875 + 0.0625;
        LocalDateTime time = LocalDateTime.of(2024, 5, 13, row, 10);
        String site = pick(random, "Mill Bridge", "Brás, São", "the \"Old\" weir", "a;b");
        boolean absent = row > 1 && random.nextInt(8) == 0;
        switch (name) {
          case "level", "flow" -> {
            values.put(name, absent ? null : number);
            fields.add(
                absent
                    ? pick(random, "", "NaN")
                    : String.valueOf(number).replace('.', comma ? ',' : '.'));
          }
          case "count" -> {
            values.put(name, (long) number);
            fields.add(String.valueOf((long) number));
          }
          case "site" -> {
            values.put(name, UTF8String.fromString(site));
            fields.add(site);
          }
          default -> {
            values.put(name, time.toEpochSecond(ZoneOffset.UTC) * 1_000_000);
            fields.add(format.format(time));
          }
        }
      }
      table.add(names.stream().map(values::get).toList());
      lines.add(line.apply(fields));
      if (random.nextInt(15) == 0) {
        lines.add(pick(random, "", "Power loss at the gauge house", "# checked"));
      }
    }
    if (random.nextInt(3) == 0) {
      lines.addAll(List.of("", "level: height of the water (cm)", "Made-up service, 2001-2024"));
    }
    String end = pick(random, "\n", "\r\n", "\r");
    return new Export(
        String.join(end, lines) + end, pick(random, UTF_8, StandardCharsets.UTF_16), table);
  }

  private static List<String> preamble(Random random, Function<List<String>, String> line) {
    List<String> lines = new ArrayList<>();
    for (int i = random.nextInt(4); i > 0; i--) {
      lines.addAll(
          pick(
              random,
              List.of("Gauge export, made up"),
              Collections.nCopies(random.nextInt(9), "# a note; on the gauge"),
              List.of(
                  line.apply(List.of("Latitude:", "50.5")),
                  line.apply(List.of("Owner:", "Water board"))),
              List.of(
                  line.apply(List.of("id", "lat", "lon", "height", "zone", "kind", "version")),
                  line.apply(List.of("X1", "50.5", "3.5", "100", "1", "weir", "2"))),
              List.of("")));
    }
    return lines;
  }

  @SafeVarargs
  private static <T> T pick(Random random, T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
