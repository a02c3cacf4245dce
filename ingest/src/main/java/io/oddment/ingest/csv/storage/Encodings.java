package io.oddment.ingest.csv.storage;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.ibm.icu.text.CharsetDetector;
import com.ibm.icu.text.CharsetMatch;
import io.oddment.spark.function.QueryException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Tells the encoding of a sample. Where a guess could garble the text, it asks instead. */
public final class Encodings {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Charset CENTRAL_EUROPEAN = Charset.forName("windows-1250");

  /**
   * ICU's confidence, out of 100, that a guess needs; and its lead over any that reads differently.
   */
  private static final int CONFIDENT = 25;

  private static final int CLEAR_LEAD = 10;

  /** ICU names the ISO sets, whose Windows cousins are what files are really in. */
  private static final Map<String, String> SUPERSETS =
      Map.of(
          "ISO-8859-1",
          "windows-1252",
          "ISO-8859-9",
          "windows-1254",
          "Shift_JIS",
          "windows-31j",
          "EUC-KR",
          "x-windows-949");

  private Encodings() {}

  public static Charset detect(byte[] sample, String file) {
    String bytes = new String(sample, ISO_8859_1);
    Optional<Charset> wide = wideEncoding(bytes);
    if (wide.isPresent()
        || bytes.startsWith("\u00ef\u00bb\u00bf")
        || decode(sample, UTF_8).isPresent()) {
      return wide.orElse(UTF_8);
    }
    String lenient = new String(sample, UTF_8);
    if (lenient.chars().filter(c -> c > 127 && c != '\uFFFD').count()
        > lenient.chars().filter(c -> c == '\uFFFD').count()) {
      // Mostly UTF-8: reading it as such reports the line of the stray byte.
      return UTF_8;
    }
    List<CharsetMatch> matches = candidates(sample, bytes);
    long inRuns =
        Pattern.compile("[\u0080-\u00ff]{3,}")
            .matcher(bytes)
            .results()
            .mapToLong(run -> run.group().length())
            .sum();
    boolean accentsOnly =
        inRuns * 4 < bytes.chars().filter(c -> c > 127).count()
            && Pattern.compile("[\u0081-\u009f].[\u0081-\u009f].[\u0081-\u009f]")
                .matcher(bytes)
                .results()
                .findAny()
                .isEmpty();
    Optional<Charset> clear = clearWinner(sample, matches);
    if (accentsOnly && decode(sample, WESTERN).isPresent()) {
      return clear
          .filter(
              charset ->
                  charset.newEncoder().maxBytesPerChar() == 1
                      && oddities(sample, charset) <= oddities(sample, WESTERN))
          .orElse(
              oddities(sample, CENTRAL_EUROPEAN) < oddities(sample, WESTERN)
                  ? CENTRAL_EUROPEAN
                  : WESTERN);
    }
    return clear.orElseThrow(
        () ->
            new QueryException(
                file
                    + " is not UTF-8, and has too little text to tell its code page. Set encoding,"
                    + " such as encoding => '"
                    + matches.stream()
                        .findFirst()
                        .map(match -> charsetOf(match).name())
                        .orElse("GBK")
                    + "'."));
  }

  /**
   * Whether a line end is one byte that is part of no other character, so the file can be cut at
   * it.
   */
  public static boolean canSplit(Charset charset) {
    return charset.canEncode()
        && Arrays.equals("\n,".getBytes(charset), new byte[] {'\n', ','})
        && !charset.name().contains("2022");
  }

  /** UTF-16 and UTF-32, by their byte-order mark or by the zero bytes in plain characters. */
  private static Optional<Charset> wideEncoding(String bytes) {
    Map<String, String> signs = new LinkedHashMap<>();
    signs.put("\u00ff\u00fe\0\0", "UTF-32LE");
    signs.put("\0\0\u00fe\u00ff", "UTF-32BE");
    signs.put("\u00fe\u00ff", "UTF-16BE");
    signs.put("\u00ff\u00fe|(?s:..){0,200}?([^\0]\0){4}", "UTF-16LE");
    signs.put("(?s:..){0,200}?(\0[^\0]){4}", "UTF-16BE");
    return signs.entrySet().stream()
        .filter(sign -> Pattern.compile(sign.getKey()).matcher(bytes).lookingAt())
        .findFirst()
        .map(sign -> Charset.forName(sign.getValue()));
  }

  /** ICU sees only the words with foreign bytes, since digits and separators would drown them. */
  private static List<CharsetMatch> candidates(byte[] sample, String bytes) {
    String words =
        Pattern.compile("[^\\x00-\\x1f,;\"0-9]+")
            .matcher(bytes)
            .results()
            .map(MatchResult::group)
            .filter(word -> word.chars().anyMatch(c -> c > 127))
            .limit(5000)
            .collect(joining(" "));
    return Arrays.stream(new CharsetDetector().setText(words.getBytes(ISO_8859_1)).detectAll())
        .filter(
            match ->
                Charset.isSupported(match.getName())
                    && canSplit(charsetOf(match))
                    && decode(sample, charsetOf(match)).isPresent())
        .toList();
  }

  private static Optional<Charset> clearWinner(byte[] sample, List<CharsetMatch> matches) {
    return matches.stream()
        .findFirst()
        .filter(best -> best.getConfidence() >= CONFIDENT)
        .filter(
            best ->
                matches.stream()
                    .allMatch(
                        other ->
                            other.getConfidence() <= best.getConfidence() - CLEAR_LEAD
                                || decode(sample, charsetOf(other))
                                    .equals(decode(sample, charsetOf(best)))))
        .map(Encodings::charsetOf);
  }

  /** Symbols inside words, as when the Polish ł is read as ³. */
  private static long oddities(byte[] sample, Charset charset) {
    return Pattern.compile("[^\\p{ASCII}\\p{L}\\p{Z}\\p{Pd}\\p{Pf}\\p{Pi}°´·]\\p{L}|\\uFFFD")
        .matcher(new String(sample, charset))
        .results()
        .count();
  }

  private static Charset charsetOf(CharsetMatch match) {
    return Charset.forName(SUPERSETS.getOrDefault(match.getName(), match.getName()));
  }

  /** The text, if it is valid. The sample may end inside a character. */
  private static Optional<String> decode(byte[] sample, Charset charset) {
    CharBuffer text = CharBuffer.allocate(sample.length);
    return charset.newDecoder().decode(ByteBuffer.wrap(sample), text, false).isError()
        ? Optional.empty()
        : Optional.of(text.flip().toString());
  }
}
