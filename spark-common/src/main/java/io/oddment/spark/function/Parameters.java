package io.oddment.spark.function;

import io.oddment.core.Direction;
import io.oddment.core.Sensitivity;
import io.oddment.spark.catalyst.binding.Argument;

/** Arguments that mean the same in every function. */
public final class Parameters {
  public static final Parameter<Argument.Table> INPUT =
      Parameter.table("input", "the rows, as TABLE(name or query)").required();
  public static final Parameter<ColumnNames> VALUE =
      Parameter.columns("value", "the numeric column").required();
  public static final Parameter<ColumnNames> ORDER_BY =
      Parameter.columns("order_by", "the timestamp, date or number that orders a series")
          .required();
  public static final Parameter<ColumnNames> GROUP_BY =
      Parameter.columns("group_by", "the columns whose values each get a result of their own");
  public static final Parameter<Argument.Table> BASELINE =
      Parameter.table("baseline", "the rows to learn from, as TABLE(...)").orComputed("the input");
  public static final Parameter<Direction> DIRECTION =
      Parameter.choice(
              "direction",
              "whether to flag values above the expected value, below it, or both",
              Direction.class)
          .orElse(Direction.BOTH);
  public static final Parameter<Double> MIN_CHANGE_PERCENT =
      Parameter.notNegative(
              "min_change_percent",
              "a value within this percentage of expected_value is never flagged")
          .orElse(0.0);
  public static final Parameter<String> PREFIX =
      Parameter.text("prefix", "text to put in front of each added column's name").orElse("");

  /** It has no constant default, so that the record of a call without it does not name it. */
  public static final Parameter<Boolean> DETAILS =
      Parameter.flag("details", "adds anomaly_strength and anomaly_kind").orComputed("false");

  public static final Parameter<Sensitivity> SENSITIVITY =
      Parameter.choice(
              "sensitivity",
              "how readily rows are flagged, where 'high' flags the most",
              Sensitivity.class)
          .orElse(Sensitivity.NORMAL);

  private Parameters() {}
}
