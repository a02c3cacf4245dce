package io.oddment.functions.sigma;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.types.DataTypes.DoubleType;

import io.oddment.core.sigma.Band;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** A {@link Band} as DOUBLE columns, and the one order in which rows and arrays hold them. */
record BandColumns(Column count, Column center, Column low, Column high, Column spread) {
  static final StructType SCHEMA =
      new StructType()
          .add("count", DoubleType)
          .add("center", DoubleType)
          .add("low", DoubleType)
          .add("high", DoubleType)
          .add("spread", DoubleType);

  /** The fields as one array, which the optimiser cannot take apart. */
  private static final String PACKED = "_oddment_band";

  /** The band that a stage with {@link #SCHEMA} returns. */
  static BandColumns ofStage() {
    return of(Stage::output);
  }

  /** The band in a table that has its {@link #pack}. */
  static BandColumns ofPacked() {
    return of(name -> col(PACKED).getItem(SCHEMA.fieldIndex(name)));
  }

  private static BandColumns of(Function<String, Column> field) {
    return new BandColumns(
        field.apply("count"),
        field.apply("center"),
        field.apply("low"),
        field.apply("high"),
        field.apply("spread"));
  }

  static InternalRow toRow(Band band) {
    return Rows.of((double) band.count(), band.center(), band.low(), band.high(), band.spread());
  }

  /** Reads a row that starts with {@link #fields}. */
  static Band fromRow(InternalRow row) {
    ToDoubleFunction<String> field = name -> row.getDouble(SCHEMA.fieldIndex(name));
    return new Band(
        (long) field.applyAsDouble("count"),
        field.applyAsDouble("center"),
        field.applyAsDouble("low"),
        field.applyAsDouble("high"),
        field.applyAsDouble("spread"));
  }

  List<Column> fields() {
    return List.of(count, center, low, high, spread);
  }

  Column pack() {
    return array(Columns.array(fields())).as(PACKED);
  }
}
