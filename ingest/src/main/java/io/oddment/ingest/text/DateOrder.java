package io.oddment.ingest.text;

import io.oddment.spark.function.Parameter;

/** The order of day, month and year in a date such as 03/04/24. */
public enum DateOrder {
  DMY,
  MDY,
  YMD;

  public static final Parameter<DateOrder> PARAMETER =
      Parameter.choice("date_order", "how to read dates such as 03/04/2024", DateOrder.class)
          .orComputed("what the dates themselves show");
}
