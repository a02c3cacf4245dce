package io.oddment.spark.function;

import org.apache.spark.sql.types.StructField;

/** One entry of an {@link Output}. The three kinds differ in how much is known before a call. */
public sealed interface OutputColumn {
  /** The column's name, or words for a {@link Run}. */
  String name();

  /** The type as SQL writes it, or words if it depends on the call. */
  String sqlType();

  String meaning();

  /** A column that is the same in every call. */
  record Fixed(StructField field, String meaning) implements OutputColumn {
    @Override
    public String name() {
      return field.name();
    }

    @Override
    public String sqlType() {
      return field.dataType().sql();
    }
  }

  /** A column whose type depends on the call. */
  record Varying(String name, String sqlType, String meaning) implements OutputColumn {}

  /** Columns whose names depend on the call too, such as those of {@code group_by}. */
  record Run(String name, String sqlType, String meaning) implements OutputColumn {}
}
