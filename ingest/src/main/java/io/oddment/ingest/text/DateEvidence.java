package io.oddment.ingest.text;

import java.time.LocalDate;
import java.util.Optional;

/** What some dates show about their order, as bits that combine with OR. */
public final class DateEvidence {
  public static final int NOT_DAY_FIRST = 1;
  public static final int NOT_MONTH_FIRST = 2;

  /** A date reads as two different days. */
  private static final int OPEN = 4;

  private DateEvidence() {}

  public static int of(TimeText text) {
    LocalDate dayFirst = text.date(DateOrder.DMY);
    LocalDate monthFirst = text.date(DateOrder.MDY);
    if (dayFirst == null || monthFirst == null) {
      return (dayFirst == null ? NOT_DAY_FIRST : 0) | (monthFirst == null ? NOT_MONTH_FIRST : 0);
    }
    return dayFirst.equals(monthFirst) || text.isDotted() ? 0 : OPEN;
  }

  /** The order that fits every date; nothing if two do and they disagree, or if none does. */
  public static Optional<DateOrder> order(int evidence) {
    return switch (evidence & ~OPEN) {
      case NOT_DAY_FIRST -> Optional.of(DateOrder.MDY);
      case NOT_MONTH_FIRST -> Optional.of(DateOrder.DMY);
      case 0 -> evidence == OPEN ? Optional.empty() : Optional.of(DateOrder.DMY);
      default -> Optional.empty();
    };
  }

  public static boolean isContradictory(int evidence) {
    return (evidence & ~OPEN) == (NOT_DAY_FIRST | NOT_MONTH_FIRST);
  }

  /** Whether this date's meaning depends on the order. */
  public static boolean needsOrder(TimeText text) {
    return of(text) != 0;
  }
}
