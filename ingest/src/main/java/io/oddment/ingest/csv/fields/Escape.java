package io.oddment.ingest.csv.fields;

/** How a quote is written inside quoted text. */
public enum Escape {
  DOUBLED,
  BACKSLASH;

  /** What the quotes of some text are under one escape. */
  enum Quotes {
    /** Each opens a field, closes one or is escaped. */
    SOUND,
    /** One stands in a field that is not quoted, as an inch mark may. */
    STRAY,
    /** The text ends inside a quoted field. */
    OPEN,
    /** A field goes on after its closing quote. */
    BROKEN
  }

  /** Takes text that starts with a record, or else inside a quoted field. */
  Quotes judge(String text, String delimiter, char quote, boolean startsInside) {
    boolean inside = startsInside;
    boolean fieldBegun = startsInside;
    boolean closed = false;
    boolean stray = false;
    int at = 0;
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (inside) {
        boolean beforeQuote = at < text.length() && text.charAt(at) == quote;
        if (this == BACKSLASH ? c == '\\' : c == quote && beforeQuote) {
          at++;
        } else if (c == quote) {
          inside = false;
          closed = true;
        }
      } else if (c == '\n' || text.startsWith(delimiter, at - 1)) {
        at += c == '\n' ? 0 : delimiter.length() - 1;
        fieldBegun = false;
        closed = false;
      } else if (c > ' ') {
        if (closed) {
          return Quotes.BROKEN;
        }
        inside = c == quote && !fieldBegun;
        stray |= c == quote && fieldBegun;
        fieldBegun = true;
      }
    }
    if (inside) {
      return Quotes.OPEN;
    }
    return stray ? Quotes.STRAY : Quotes.SOUND;
  }
}
