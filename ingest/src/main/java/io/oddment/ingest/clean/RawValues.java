package io.oddment.ingest.clean;

import io.oddment.ingest.text.Amount;
import io.oddment.ingest.text.DecimalMark;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.Serializable;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Reads values from text. Spark's generated code calls it, so it must be public. */
public final class RawValues implements Serializable {
  private static final long serialVersionUID = 1;

  private final MissingMarkers missing;

  /** The sign of the first amount that this task read. */
  private transient @Nullable String sign;

  RawValues(MissingMarkers missing) {
    this.missing = missing;
  }

  /** NaN for a missing value. A comma is a decimal mark only where it cannot group thousands. */
  public double number(UTF8String raw) {
    String text = raw.toString().strip();
    Amount amount = Amount.of(text);
    double point = DecimalMark.POINT.parse(amount.figure());
    // Dollars and pounds are written with a decimal point.
    boolean mayBeComma =
        text.contains(",") && (Double.isNaN(point) || !amount.sign().matches("[$£]"));
    double comma = mayBeComma ? DecimalMark.COMMA.parse(amount.figure()) : Double.NaN;
    if (Double.isNaN(point) == Double.isNaN(comma) && !missing.marks(text)) {
      throw unread(text, "as " + (Double.isNaN(point) ? "a" : "one certain") + " number");
    }
    if (!amount.sign().isEmpty()) {
      if (missing.marks(text)) {
        return Double.NaN;
      }
      if (sign != null && !sign.equals(amount.sign())) {
        throw unread(text, "among values in " + sign);
      }
      sign = amount.sign();
    }
    return Double.isNaN(point) ? comma : point;
  }

  private static QueryException unread(String text, String how) {
    return new QueryException(
        "clean_series cannot read the value "
            + Values.show(text)
            + " "
            + how
            + ". List it in missing, or convert the column inside TABLE(SELECT ...).");
  }

  /** Spark reuses a plan only if it equals another. */
  @Override
  public boolean equals(Object other) {
    return other instanceof RawValues values && values.missing.equals(missing);
  }

  @Override
  public int hashCode() {
    return missing.hashCode();
  }
}
