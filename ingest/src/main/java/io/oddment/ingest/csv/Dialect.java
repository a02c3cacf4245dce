package io.oddment.ingest.csv;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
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
    if (given != null) {
      return quoting(text, given);
    }
    return quoting(text, declared.lookingAt() ? declared.group(1) : Delimiters.detect(text));
  }

  static Dialect quoting(String text, String delimiter) {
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

  List<String[]> rowsOf(String text) {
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
