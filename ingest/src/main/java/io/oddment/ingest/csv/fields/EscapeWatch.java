package io.oddment.ingest.csv.fields;

import io.oddment.ingest.csv.fields.Escape.Quotes;

/**
 * Follows records that are read with doubled quotes only because the sample showed no other escape,
 * and finds those that make sense with a backslash alone. A backslash before a closing quote proves
 * nothing, since a Windows path may end so; what follows it decides.
 */
public final class EscapeWatch {
  private final Dialect dialect;
  private final int width;
  private final boolean needed;
  private final String escapedQuote;

  /** Whether the last record would end inside a quoted field if backslashes were escapes. */
  private boolean open;

  /** Whether a record has made sense with doubled quotes alone. */
  private boolean doubles;

  /** Takes the number of fields in a row. */
  public EscapeWatch(Dialect dialect, int width) {
    this.dialect = dialect;
    this.width = width;
    this.needed = dialect.escape() == Escape.DOUBLED && !dialect.escapeGiven();
    this.escapedQuote = "\\" + dialect.quote();
  }

  /** Takes each record in turn, as it was written and with the number of its fields. */
  public boolean showsBackslash(String text, int fields) {
    if (!needed || !mayTell(text)) {
      return false;
    }
    boolean continues = open;
    Quotes doubled = Escape.DOUBLED.judge(text, dialect.delimiter(), dialect.quote(), false);
    Quotes escaped = Escape.BACKSLASH.judge(text, dialect.delimiter(), dialect.quote(), continues);
    open = escaped == Quotes.OPEN;
    if (escaped == Quotes.BROKEN) {
      doubles |= doubled == Quotes.SOUND;
      return false;
    }
    return switch (doubled) {
      case SOUND -> false;
      case STRAY -> !doubles && escaped != Quotes.STRAY && (continues || fields != width);
      case OPEN -> !open;
      case BROKEN -> true;
    };
  }

  private boolean mayTell(String text) {
    return open
        ? text.indexOf(dialect.quote()) >= 0
        : text.indexOf('\\') >= 0 && text.contains(escapedQuote);
  }

  /** Whether only the records after the last one can tell that it was read rightly. */
  public boolean isInDoubt() {
    return open && !doubles;
  }
}
