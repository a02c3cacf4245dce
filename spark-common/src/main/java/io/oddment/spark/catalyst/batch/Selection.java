package io.oddment.spark.catalyst.batch;

import io.oddment.spark.catalyst.version.Scala;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.expressions.And;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.BasePredicate;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.GeneratePredicate$;
import org.apache.spark.sql.vectorized.ColumnarBatch;

/** The rows of the latest batch that meet some conditions. */
final class Selection {
  private final BasePredicate[] predicates;
  private int[] rows = {};
  private int size;

  /**
   * Takes deterministic conditions. One is evaluated only if those before it hold, and no part is
   * computed early, since {@code x <> 0} may guard a division.
   */
  Selection(List<Expression> conditions, List<Attribute> input) {
    this.predicates =
        conditions.stream()
            .flatMap(Selection::conjuncts)
            .map(
                part -> (BasePredicate) GeneratePredicate$.MODULE$.generate(part, Scala.seq(input)))
            .toArray(BasePredicate[]::new);
    Arrays.stream(predicates)
        .forEach(predicate -> predicate.initialize(TaskContext.getPartitionId()));
  }

  void open(ColumnarBatch batch) {
    if (rows.length < batch.numRows()) {
      rows = new int[batch.numRows()];
    }
    size = batch.numRows();
    for (int row = 0; row < size; row++) {
      rows[row] = row;
    }
    for (BasePredicate predicate : predicates) {
      int kept = 0;
      for (int n = 0; n < size; n++) {
        if (predicate.eval(batch.getRow(rows[n]))) {
          rows[kept++] = rows[n];
        }
      }
      size = kept;
    }
  }

  int size() {
    return size;
  }

  /** The batch's number for the n-th selected row. */
  int row(int n) {
    return rows[n];
  }

  private static Stream<Expression> conjuncts(Expression condition) {
    return condition instanceof And both
        ? Stream.concat(conjuncts(both.left()), conjuncts(both.right()))
        : Stream.of(condition);
  }
}
