package io.oddment.expectations.value;

import static org.apache.spark.sql.functions.lit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.IntegralType;

/**
 * An integer or decimal type, and the values that it can hold. A suite's number is moved to the
 * next of those before it is compared, since Spark would round both sides to a common type.
 */
public record ExactType(DataType type, int scale, BigDecimal least, BigDecimal most) {
  public static Optional<ExactType> of(DataType type) {
    if (type instanceof DecimalType decimal) {
      BigDecimal most =
          BigDecimal.TEN
              .pow(decimal.precision())
              .subtract(BigDecimal.ONE)
              .movePointLeft(decimal.scale());
      return Optional.of(new ExactType(type, decimal.scale(), most.negate(), most));
    } else if (type instanceof IntegralType) {
      long most = Long.MAX_VALUE >> (Long.SIZE - Byte.SIZE * type.defaultSize());
      return Optional.of(
          new ExactType(type, 0, BigDecimal.valueOf(-most - 1), BigDecimal.valueOf(most)));
    }
    return Optional.empty();
  }

  /** The number as a literal of this type, if the type can hold it. */
  Optional<Column> hold(BigDecimal number) {
    return Optional.of(round(number, RoundingMode.FLOOR))
        .filter(held -> held.compareTo(number) == 0)
        .map(this::literal);
  }

  Column above(Column value, BigDecimal limit, boolean strictly) {
    BigDecimal held = round(limit, RoundingMode.FLOOR);
    int moved = held.compareTo(limit);
    return moved > 0 || (moved == 0 && !strictly)
        ? value.geq(literal(held))
        : value.gt(literal(held));
  }

  Column below(Column value, BigDecimal limit, boolean strictly) {
    BigDecimal held = round(limit, RoundingMode.CEILING);
    int moved = held.compareTo(limit);
    return moved < 0 || (moved == 0 && !strictly)
        ? value.leq(literal(held))
        : value.lt(literal(held));
  }

  private BigDecimal round(BigDecimal number, RoundingMode mode) {
    BigDecimal within = number.max(least).min(most);
    // Rounding 1e-999999999 itself would write out all its zeros.
    boolean tiny = within.abs().compareTo(BigDecimal.valueOf(1, scale)) < 0;
    return (tiny ? BigDecimal.valueOf(within.signum(), scale + 1) : within).setScale(scale, mode);
  }

  private Column literal(BigDecimal held) {
    return lit(held.toPlainString()).cast(type);
  }
}
