package io.oddment.ingest.csv;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.ingest.csv.fields.Dialect;
import io.oddment.ingest.csv.fields.Escape;
import io.oddment.ingest.csv.fields.EscapeWatch;
import io.oddment.ingest.csv.fields.Records;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Random text of the characters that matter, written with each escape. */
class EscapeWatchTest {
  private static final Dialect GUESSED = new Dialect(",", '"', Escape.DOUBLED, false);

  @Test
  void doubledQuotesNeverRaiseADoubt() throws IOException {
    // Long enough for records to straddle the parser's buffer at many places.
    assertThat(doubts(table(0, 100_000, "ab\"\\,\n", text -> text.replace("\"", "\"\""))))
        .isFalse();
  }

  @Test
  void anEscapedQuoteRaisesADoubt() throws IOException {
    for (int seed = 0; seed < 3000; seed++) {
      String text = table(seed, 1, "abc\"\\,\n", EscapeWatchTest::asSparkWrites);
      assertThat(doubts(text)).as(text).isEqualTo(text.replace("\\\\", "").contains("\\\""));
    }
  }

  private static String asSparkWrites(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }

  private static String table(int seed, int rows, String letters, UnaryOperator<String> escape) {
    Random random = new Random(seed);
    StringBuilder table = new StringBuilder();
    for (int row = 0; row < rows; row++) {
      StringBuilder note = new StringBuilder("x");
      random
          .ints(random.nextInt(6), 0, letters.length())
          .forEach(i -> note.append(letters.charAt(i)));
      table.append(row).append(",\"").append(escape.apply(note.toString())).append("\",7\n");
    }
    return table.toString();
  }

  private static boolean doubts(String text) throws IOException {
    EscapeWatch watch = new EscapeWatch(GUESSED, 3);
    try (Records records =
        new Records("f", new ByteArrayInputStream(text.getBytes(UTF_8)), UTF_8, GUESSED, 0)) {
      for (Records.Line line = records.next(); line != null; line = records.next()) {
        if (watch.showsBackslash(records.written(), line.fields().length)) {
          return true;
        }
      }
    }
    return false;
  }
}
