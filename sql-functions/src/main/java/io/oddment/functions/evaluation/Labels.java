package io.oddment.functions.evaluation;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nanvl;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import io.oddment.spark.function.Call;
import io.oddment.spark.function.ColumnNames;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;

/** A label is BOOLEAN, or a number where 0 is false. */
final class Labels {
  static final String EXPECTED = "BOOLEAN or a number";
  static final Parameter<ColumnNames> PARAMETER =
      Parameter.columns(
              "label",
              "the column with the known answer for each row: BOOLEAN, or a number where 0 is"
                  + " false")
          .required();

  private Labels() {}

  static boolean fits(DataType type) {
    return type instanceof BooleanType || type instanceof NumericType;
  }

  static InputColumn of(Call call) {
    InputColumn label = call.column(PARAMETER);
    if (!fits(label.type())) {
      throw call.wrongType(
          PARAMETER,
          label,
          EXPECTED,
          "Compare it inside TABLE(SELECT ...), as in label <> 'normal' AS is_attack.");
    }
    return label;
  }

  /** NULL for NULL and for NaN. */
  static Column truth(Column label) {
    return number(label).notEqual(0);
  }

  /** The column as a DOUBLE, with NULL for NaN. */
  static Column number(Column column) {
    return nanvl(column.cast(DoubleType), lit(null).cast(DoubleType));
  }
}
