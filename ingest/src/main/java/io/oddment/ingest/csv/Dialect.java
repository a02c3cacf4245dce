package io.oddment.ingest.csv;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.spark.function.QueryException;
import java.io.Serializable;
import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** How text is cut into fields. */
record Dialect(String delimiter, char quote, char escape) implements Serializable {
  static final int MAX_FIELD_LENGTH = 10_000_000;
  static final int MAX_FIELDS = 20_480;

  /** On a tie the first wins: commas and spaces also occur inside values. */
  private static final List<String> CANDIDATES = List.of("\t", ";", "|", ",");

  /** No field holds it, so a line stays whole. */
  private static final String NO_DELIMITER = "\u001f";

  private static final int LINES_TRIED = 300;

  CsvParser newParser() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setQuote(quote);
    settings.getFormat().setQuoteEscape(escape);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setNullValue("");
    settings.setEmptyValue("");
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(MAX_FIELDS);
    settings.setInputBufferSize(1 << 14);
    settings.setReadInputOnSeparateThread(false);
    settings.setErrorContentLength(0);
    return new CsvParser(settings);
  }

  /** Columns that are lined up with spaces have any number of them in between. */
  boolean isAligned() {
    return delimiter.equals(" ");
  }

  /** Takes text whose lines end in a line feed. */
  static Dialect detect(String text, @Nullable String given) {
    Matcher declared = Pattern.compile("\"?sep=(.)\"?\n").matcher(text);
    String head =
        text.lines()
            .limit(LINES_TRIED)
            .filter(line -> !line.isBlank())
            .collect(joining("\n", "", "\n"));
    String delimiter =
        given != null ? given : declared.lookingAt() ? declared.group(1) : bestDelimiter(head);
    return quoting(text, delimiter);
  }

  private static String bestDelimiter(String head) {
    if (head.matches("[^,;|\\t\\n]*\\p{L}[^,;|\\t\\n]*\\n(?:-?\\d++(?:,\\d++)?\\n)++")) {
      return NO_DELIMITER;
    }
    String best = NO_DELIMITER;
    long lines = head.lines().count();
    long mostAgreeing = lines / 4;
    for (String candidate : CANDIDATES) {
      long agreeing = agreeingRows(quoting(head, candidate).rowsOf(head));
      if (agreeing > mostAgreeing && (agreeing > 1 || lines <= 3)) {
        mostAgreeing = agreeing;
        best = candidate;
      }
    }
    if (!best.equals(NO_DELIMITER)) {
      return best;
    }
    List<String[]> words =
        quoting(head, " ").rowsOf(head).stream().filter(row -> !row[0].startsWith("#")).toList();
    boolean hasNumbers =
        words.stream()
            .skip(1)
            .allMatch(
                row ->
                    Arrays.stream(row).anyMatch(word -> DecimalMark.POINT.toPlain(word) != null));
    return words.size() > 1 && hasNumbers && agreeingRows(words) == words.size()
        ? " "
        : NO_DELIMITER;
  }

  /** The rows that have the most usual count of fields, if that is above one. */
  private static long agreeingRows(List<String[]> rows) {
    return rows.stream()
        .filter(row -> row.length > 1)
        .collect(groupingBy(row -> row.length, counting()))
        .values()
        .stream()
        .reduce(0L, Math::max);
  }

  private static Dialect quoting(String text, String delimiter) {
    String cut = Pattern.quote(delimiter);
    ToLongFunction<String> fieldsIn =
        quote ->
            Pattern.compile(
                    "(?:^|" + cut + ") ?" + quote + "[^" + quote + "\\n]*" + quote + "(?=$|" + cut
                        + ")",
                    Pattern.MULTILINE)
                .matcher(text)
                .results()
                .count();
    long single = fieldsIn.applyAsLong("'");
    char quote =
        single > fieldsIn.applyAsLong("\"") && single * 2 >= text.lines().count() ? '\'' : '"';
    // A backslash before a closing quote may be the end of a Windows path.
    boolean backslash =
        Pattern.compile("\\\\" + quote + "(?!$|" + quote + "[^\\n]|" + cut + ")", Pattern.MULTILINE)
            .matcher(text)
            .find();
    return new Dialect(delimiter, quote, backslash ? '\\' : quote);
  }

  private List<String[]> rowsOf(String text) {
    try {
      return newParser().parseAll(new StringReader(text)).stream()
          .map(this::tidy)
          .filter(row -> row.length > 0)
          .toList();
    } catch (TextParsingException tooManyFields) {
      throw new QueryException(
          "A line has more than " + MAX_FIELDS + " fields. Check the delimiter and the line ends.",
          tooManyFields);
    }
  }

  /** Trims fields, also of no-break spaces and of the NULs that pad fixed-width exports. */
  String[] tidy(String[] fields) {
    for (int i = 0; i < fields.length; i++) {
      fields[i] = trim(fields[i]);
    }
    return isAligned()
        ? Arrays.stream(fields).filter(field -> !field.isEmpty()).toArray(String[]::new)
        : fields;
  }

  private static String trim(@Nullable String field) {
    if (field == null) {
      return "";
    }
    int start = 0;
    int end = field.length();
    while (start < end && isPadding(field.charAt(start))) {
      start++;
    }
    while (end > start && isPadding(field.charAt(end - 1))) {
      end--;
    }
    return field.substring(start, end);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || c == '\u00a0' || c == '\uFEFF';
  }
}
