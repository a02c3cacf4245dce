package io.oddment.core.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.oddment.core.Scores;
import io.oddment.core.stats.Hashes;
import io.oddment.core.stats.LongCounter;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The texts of one column. It reads their UTF-8 bytes, and builds a string only for each new
 * category.
 */
final class TextProfile implements Serializable {
  private static final long serialVersionUID = 1;

  /**
   * A column with more distinct values is not treated as a set of categories, since each category
   * takes a row of output.
   */
  private static final int MOST_CATEGORIES = 60;

  private static final int MOST_PATTERNS = 20;

  /** A column with a text of more bytes than this is not treated as a set of categories. */
  private static final int LONGEST_CATEGORY = 200;

  private static final List<String> CASES =
      List.of(
          "without letters",
          "in upper case",
          "in lower case",
          "in mixed case, starting upper",
          "in mixed case, starting lower");

  private static final LongCounter PLACEHOLDERS = new LongCounter();

  static {
    for (String text : Placeholders.ALL) {
      byte[] bytes = text.getBytes(UTF_8);
      PLACEHOLDERS.add(folded(bytes, 0, bytes.length), 1);
    }
  }

  private final long[] cases = new long[CASES.size()];
  private @Nullable LongCounter categories = new LongCounter();
  private final Map<Long, String> names = new HashMap<>();
  private @Nullable LongCounter patterns = new LongCounter();
  private long count;
  private long characters;
  private long squaredLengths;
  private long placeholders;
  private long padded;
  private long beyondAscii;
  private long garbled;

  /** Returns the text's hash. */
  long add(byte[] text, int length) {
    long hash = length;
    int upper = 0;
    int lower = 0;
    int continuations = 0;
    int allBytes = 0;
    for (int i = 0; i < length; i++) {
      int next = text[i];
      hash = 0x100000001b3L * (hash ^ next);
      // The sign bit of each expression is set if the byte is in the range. That avoids a branch,
      // which would often be mispredicted on text.
      upper |= ('A' - 1 - next) & (next - 'Z' - 1);
      lower |= ('a' - 1 - next) & (next - 'z' - 1);
      continuations += (next + 64) >>> 31;
      allBytes |= next;
    }
    hash = Hashes.mix(hash);
    count++;
    long letters = length - continuations;
    characters += letters;
    squaredLengths += letters * letters;
    if (allBytes < 0) {
      beyondAscii++;
      garbled += Garbling.shows(text, length) ? 1 : 0;
    }
    cases[upper < 0 && lower < 0 ? mixedCase(text) : (upper >>> 31) + 2 * (lower >>> 31)]++;
    addEnds(text, length);
    if (categories != null) {
      addCategory(categories, hash, text, length);
    }
    if (patterns != null) {
      patterns.add(patternOf(text, length), 1);
      patterns = patterns.size() > MOST_PATTERNS ? null : patterns;
    }
    return hash;
  }

  void merge(TextProfile other) {
    Arrays.setAll(cases, i -> cases[i] + other.cases[i]);
    categories = merged(categories, other.categories, MOST_CATEGORIES);
    if (categories != null) {
      names.putAll(other.names);
    }
    patterns = merged(patterns, other.patterns, MOST_PATTERNS);
    count += other.count;
    characters += other.characters;
    squaredLengths += other.squaredLengths;
    placeholders += other.placeholders;
    padded += other.padded;
    beyondAscii += other.beyondAscii;
    garbled += other.garbled;
  }

  /**
   * The distance between the shares of the categories; null if either column has none recorded,
   * because its texts are too many or too long.
   */
  @Nullable Distance distanceTo(TextProfile other) {
    LongCounter own = categories;
    LongCounter others = other.categories;
    if (own == null || others == null) {
      return null;
    }
    long[] all = new LongCounter().merge(own).merge(others).sortedKeys();
    return Distance.ofClasses(
        Arrays.stream(all).mapToDouble(hash -> (double) own.get(hash)).toArray(),
        Arrays.stream(all).mapToDouble(hash -> (double) others.get(hash)).toArray());
  }

  /**
   * The difference of the two mean lengths, in standard errors, if all the texts had been divided
   * between the two columns at random.
   */
  double lengthsDifferBy(TextProfile other) {
    double all = (double) (count + other.count);
    double mean = (double) (characters + other.characters) / all;
    double variance = (double) (squaredLengths + other.squaredLengths) / all - mean * mean;
    double gap =
        (double) characters / (double) count - (double) other.characters / (double) other.count;
    return Scores.ratio(
        Math.abs(gap), Math.sqrt(variance * (1.0 / (double) count + 1.0 / (double) other.count)));
  }

  void measure(Measures out) {
    double all = (double) count;
    out.put(Metric.MEAN_LENGTH, characters / all);
    out.put(Metric.PLACEHOLDER_RATE, placeholders / all);
    out.put(Metric.PADDED_RATE, padded / all);
    out.put(Metric.NON_ASCII_RATE, beyondAscii / all);
    out.put(Metric.GARBLED_RATE, garbled / all);
    // Values that mostly occur once are not categories, even if there are only a few of them.
    if (categories != null && categories.size() <= Math.max(1, count / 2)) {
      categories.forEach(
          (hash, rows) -> out.put(Metric.CATEGORY_SHARE, names.get(hash), rows / all));
    }
    IntStream.range(0, cases.length)
        .filter(i -> cases[i] > 0)
        .forEach(i -> out.put(Metric.CASE_SHARE, CASES.get(i), cases[i] / all));
    if (patterns != null) {
      patterns.forEach((pattern, rows) -> out.put(Metric.PATTERN_SHARE, show(pattern), rows / all));
    }
  }

  private void addCategory(LongCounter known, long hash, byte[] text, int length) {
    int before = known.size();
    known.add(hash, 1);
    if (known.size() > MOST_CATEGORIES || length > LONGEST_CATEGORY) {
      categories = null;
      names.clear();
    } else if (known.size() > before) {
      names.put(hash, new String(text, 0, length, UTF_8));
    }
  }

  private void addEnds(byte[] text, int length) {
    int from = 0;
    int to = length;
    while (from < to && isSpace(text[from])) {
      from++;
    }
    while (from < to && isSpace(text[to - 1])) {
      to--;
    }
    padded += to - from < length ? 1 : 0;
    placeholders +=
        to - from <= "undefined".length() ? PLACEHOLDERS.get(folded(text, from, to)) : 0;
  }

  private static boolean isSpace(byte next) {
    return next >= 0 && next <= ' ';
  }

  /** A hash that ignores the case of ASCII letters. */
  private static long folded(byte[] text, int from, int to) {
    long hash = 1;
    for (int i = from; i < to; i++) {
      hash = 131 * hash + (text[i] >= 'A' && text[i] <= 'Z' ? text[i] | ' ' : text[i]);
    }
    return hash;
  }

  private static int mixedCase(byte[] text) {
    int first = 0;
    while ((text[first] | ' ') < 'a' || (text[first] | ' ') > 'z') {
      first++;
    }
    return text[first] < 'a' ? 3 : 4;
  }

  /**
   * The shape of a text in up to eight symbols, packed a byte each. A run of letters or of
   * characters beyond ASCII becomes A, and a run of digits becomes 9. Any other character stands
   * for itself, once for each run. So "AB-123" has the pattern "A-9".
   */
  private static long patternOf(byte[] text, int length) {
    long pattern = 0;
    int last = 0;
    for (int i = 0; i < length && pattern >>> 56 == 0; i++) {
      int symbol = Math.max(' ', text[i]);
      if (text[i] < 0 || ((symbol | ' ') >= 'a' && (symbol | ' ') <= 'z')) {
        symbol = 'A';
      } else if (symbol >= '0' && symbol <= '9') {
        symbol = '9';
      }
      pattern = symbol == last ? pattern : pattern << 8 | symbol;
      last = symbol;
    }
    return pattern;
  }

  private static String show(long pattern) {
    return new String(ByteBuffer.allocate(Long.BYTES).putLong(pattern).array(), UTF_8)
        .replace("\0", "");
  }

  private static @Nullable LongCounter merged(
      @Nullable LongCounter own, @Nullable LongCounter other, int most) {
    return own == null || other == null || own.merge(other).size() > most ? null : own;
  }
}
