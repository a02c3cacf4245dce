package io.oddment.expectations.scan;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import io.oddment.expectations.value.ExactType;
import io.oddment.expectations.value.Numbers;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.QueryException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Iterator;
import java.util.Optional;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** Gives a {@link Quantile} of integers or decimals the digits that a DOUBLE has lost. */
public record ExactQuantile(Dataset<Row> table, InputColumn column) {
  /** Numbers of up to 15 digits each have a DOUBLE of their own. */
  private static final double FIRST_WITH_16_DIGITS = 1e15;

  /** It is NaN if there are no values. Only a long number takes a query. */
  public JsonNode at(Quantile.Place place) {
    Optional<ExactType> type = ExactType.of(column.type());
    if (type.isEmpty() || Double.isNaN(place.value())) {
      return DoubleNode.valueOf(place.value());
    }
    BigDecimal below = valueOf(place.below(), type.get().scale());
    if (place.part() == 0) {
      return Numbers.toJson(below);
    }
    BigDecimal step = valueOf(place.above(), type.get().scale()).subtract(below);
    return Numbers.toJson(below.add(step.multiply(BigDecimal.valueOf(place.part()))));
  }

  private BigDecimal valueOf(Quantile.Ranked ranked, int scale) {
    if (Math.abs(ranked.value()) * Math.pow(10, scale) < FIRST_WITH_16_DIGITS) {
      return BigDecimal.valueOf(ranked.value()).setScale(scale, RoundingMode.HALF_EVEN);
    }
    // The values that round to this DOUBLE, in order, after one NULL for all the lower ones.
    Iterator<Row> counts =
        table
            .where(column.asDouble().leq(ranked.value()))
            .groupBy(when(column.asDouble().equalTo(ranked.value()), column.column()).as("value"))
            .count()
            .orderBy(col("value").asc_nulls_first())
            .toLocalIterator();
    long passed = 0;
    while (counts.hasNext()) {
      Row row = counts.next();
      passed += row.getLong(1);
      if (passed > ranked.rank() && !row.isNullAt(0)) {
        return new BigDecimal(row.get(0).toString());
      }
    }
    throw new QueryException("The table changed between two scans. Cache it, or store it first.");
  }
}
