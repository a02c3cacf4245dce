package io.oddment.core.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.regex.Pattern;

/** Recognises UTF-8 text that was once read in the wrong encoding. */
final class Garbling {
  /**
   * Matches Unicode's replacement character, or UTF-8 that was decoded as windows-1252. The latter
   * shows as the first byte of a Latin or Cyrillic letter, a punctuation mark or an emoji, followed
   * by continuation bytes, each as a character of its own.
   */
  private static final Pattern TRACE =
      Pattern.compile(
          "\\x{fffd}|ï»¿|ï¿½|([ÂÃÐÑÎÏ]|[à-ð]%1$s)%1$s|[ÄÅ][\\x{80}-\\x{bf}‚ƒ„†‡ˆ‰‹˜™›]"
              .formatted("[\\x{80}-\\x{bf}€‚ƒ„…†‡ˆ‰Š‹ŒŽ‘’“”•–—˜™š›œžŸ]"));

  private Garbling() {}

  static boolean shows(byte[] text, int length) {
    for (int i = 0; i + 2 < length; i++) {
      // A cheap test before the regex: a match of TRACE starts with the replacement character, or
      // with a character whose first byte is 0xc3 and that is followed by another beyond ASCII.
      boolean mayStart =
          text[i] == (byte) 0xc3
              ? text[i + 2] < 0
              : text[i] == (byte) 0xef && text[i + 1] == (byte) 0xbf;
      if (mayStart) {
        return TRACE.matcher(new String(text, i, length - i, UTF_8)).find();
      }
    }
    return false;
  }
}
