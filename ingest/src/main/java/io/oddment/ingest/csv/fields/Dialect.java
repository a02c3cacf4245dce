package io.oddment.ingest.csv.fields;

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

/**
 * How text is cut into fields.
 *
 * @param escapeGiven whether the caller named the escape, so that no record can put it in doubt
 */
public record Dialect(String delimiter, char quote, Escape escape, boolean escapeGiven)
    implements Serializable {
  public static final int MAX_FIELD_LENGTH = 10_000_000;
  public static final int MAX_FIELDS = 20_480;

  public CsvParser newParser() {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(delimiter);
    settings.getFormat().setQuote(quote);
    settings.getFormat().setQuoteEscape(escape == Escape.BACKSLASH ? '\\' : quote);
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
  public boolean isAligned() {
    return delimiter.equals(" ");
  }

  /** Takes text whose lines end in a line feed. */
  public static Dialect detect(String text, @Nullable String delimiter, @Nullable Escape escape) {
    Dialect found = quoting(text, delimiter != null ? delimiter : delimiterOf(text));
    return escape == null ? found : new Dialect(found.delimiter, found.quote, escape, true);
  }

  private static String delimiterOf(String text) {
    Matcher declared = Pattern.compile("\"?sep=(.)\"?\n").matcher(text);
    return declared.lookingAt() ? declared.group(1) : Delimiters.detect(text);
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
    Escape escape =
        backslash || needsBackslash(text, delimiter, quote) ? Escape.BACKSLASH : Escape.DOUBLED;
    return new Dialect(delimiter, quote, escape, false);
  }

  /** For an escaped quote that ends its field, and so looks like a doubled one. */
  private static boolean needsBackslash(String text, String delimiter, char quote) {
    if (!text.contains("\\" + quote)) {
      return false;
    }
    String wholeLines = text.substring(0, text.lastIndexOf('\n') + 1);
    Escape.Quotes doubled = Escape.DOUBLED.judge(wholeLines, delimiter, quote, false);
    return (doubled == Escape.Quotes.OPEN || doubled == Escape.Quotes.BROKEN)
        && Escape.BACKSLASH.judge(wholeLines, delimiter, quote, false) == Escape.Quotes.SOUND;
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
  public String[] tidy(String[] fields) {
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
