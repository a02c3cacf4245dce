package io.oddment.ingest.csv.column;

import io.oddment.core.Wording;
import io.oddment.ingest.text.Amount;
import io.oddment.ingest.text.DateOrder;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.TimeText;
import java.io.Serializable;
import java.time.LocalDate;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;

/** How the values of a column are written. */
public sealed interface Spelling extends Serializable {
  /** For people to read; empty if there is nothing to say. */
  String describe();

  /** Text or booleans. */
  record Words(boolean keepsNa) implements Spelling {
    @Override
    public String describe() {
      return keepsNa ? "NA is text" : "";
    }
  }

  /**
   * Numbers.
   *
   * @param sign the currency or percent sign that they may carry, or empty
   * @param declared whether the caller said that these are numbers. A leading zero is then padding
   *     and not part of a code, and a footnote mark may follow
   */
  record Numbers(DecimalMark mark, String sign, boolean declared) implements Spelling {
    /** NaN for text that is no such number. */
    public double parse(String text) {
      return mark.parse(figure(text));
    }

    public @Nullable String toPlain(String text) {
      return mark.toPlain(figure(text));
    }

    private String figure(String text) {
      if (sign.isEmpty()) {
        return text;
      }
      Amount amount = Amount.of(text);
      return amount.sign().equals(sign) ? amount.figure() : text;
    }

    @Override
    public String describe() {
      return "decimal " + Wording.label(mark) + (sign.isEmpty() ? "" : ", in " + sign);
    }
  }

  /**
   * Dates and timestamps.
   *
   * @param example a sampled value that shows the order of day and month
   * @param zone the session's, or null for timestamps without a time zone
   * @param sinceEpoch whether numbers count from 1970, and are not compact dates
   */
  record Times(DateOrder order, @Nullable ZoneId zone, boolean sinceEpoch, String example)
      implements Spelling {
    @Override
    public String describe() {
      if (sinceEpoch) {
        return "counted from 1970";
      }
      TimeText time = TimeText.scanKnown(example);
      LocalDate date = time == null ? null : time.date(order);
      return date == null ? "" : example + " is on " + date;
    }
  }
}
