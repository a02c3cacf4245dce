package io.oddment.functions.sigma.catalyst;

import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.Scores;
import io.oddment.spark.catalyst.binding.Operands;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.version.CaseClass;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.expressions.Abs;
import org.apache.spark.sql.catalyst.expressions.Add;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.CreateNamedStruct;
import org.apache.spark.sql.catalyst.expressions.Divide;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GreaterThan;
import org.apache.spark.sql.catalyst.expressions.Greatest;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.IsNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Multiply;
import org.apache.spark.sql.catalyst.expressions.Sqrt;
import org.apache.spark.sql.catalyst.expressions.Subtract;
import org.apache.spark.sql.catalyst.expressions.aggregate.DeclarativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructType;
import scala.Option;

/**
 * The aggregate behind {@code sigma_bounds}. Spark's deviation keeps a running mean but hides it,
 * and {@code avg} drifts enough on a long constant column to make every row an outlier.
 */
public final class SigmaBounds extends DeclarativeAggregate implements CaseClass {
  private static final long serialVersionUID = 1;

  private final Expression child;
  private final double k;
  private final AttributeReference count = Columns.newAttribute("count", DoubleType, false);
  private final AttributeReference runningMean = Columns.newAttribute("mean", DoubleType, false);
  private final AttributeReference squares = Columns.newAttribute("squares", DoubleType, false);

  public SigmaBounds(Expression child, double k) {
    this.child = child;
    this.k = k;
  }

  /** The aggregate over a DOUBLE column that holds only finite values. */
  public static Column of(Column value, double k) {
    return Shim.column(new SigmaBounds(Shim.expression(value), k).toAggregateExpression());
  }

  /** The aggregate over the finite values of a call's first argument. */
  public static Operands.Result of(Operands operands, double k) {
    return operands.expression(
        columns -> Columns.finiteOrNull(columns.get(0)), value -> new SigmaBounds(value, k));
  }

  @Override
  public scala.collection.immutable.List<AttributeReference> aggBufferAttributes() {
    return Scala.seq(List.of(count, runningMean, squares));
  }

  @Override
  public scala.collection.immutable.List<Expression> initialValues() {
    return Scala.seq(List.of(number(0), number(0), number(0)));
  }

  /** Welford's update. */
  @Override
  public scala.collection.immutable.List<Expression> updateExpressions() {
    Expression newCount = new Add(count, number(1));
    Expression delta = new Subtract(child, runningMean);
    Expression step = new Divide(delta, newCount);
    Expression skip = new IsNull(child);
    return Scala.seq(
        List.of(
            new If(skip, count, newCount),
            new If(skip, runningMean, new Add(runningMean, step)),
            new If(
                skip, squares, new Add(squares, new Multiply(delta, new Subtract(delta, step))))));
  }

  /** Chan's merge. */
  @Override
  public scala.collection.immutable.List<Expression> mergeExpressions() {
    List<AttributeReference> other = Scala.list(inputAggBufferAttributes());
    Expression newCount = new Add(count, other.get(0));
    Expression delta = new Subtract(other.get(1), runningMean);
    Expression step =
        new Multiply(
            delta, new Divide(other.get(0), new Greatest(Scala.seq(List.of(newCount, number(1))))));
    return Scala.seq(
        List.of(
            newCount,
            new Add(runningMean, step),
            new Add(
                new Add(squares, other.get(2)), new Multiply(new Multiply(step, count), delta))));
  }

  @Override
  public Expression evaluateExpression() {
    Expression mean = whenCountAbove(0, runningMean);
    Expression deviation =
        whenCountAbove(1, new Sqrt(new Divide(squares, new Subtract(count, number(1)))));
    Expression noise =
        new Multiply(number(Scores.ROUNDING_NOISE), Scala.construct(Abs.class, mean));
    Expression reach =
        whenCountAbove(
            1, new Multiply(number(k), new Greatest(Scala.seq(List.of(deviation, noise)))));
    return new CreateNamedStruct(
        Scala.seq(
            List.of(
                name("count"), new Cast(count, LongType, Option.empty()),
                name("mean"), mean,
                name("stddev"), deviation,
                name("lower_bound"), new Subtract(mean, reach),
                name("upper_bound"), new Add(mean, reach))));
  }

  private Expression whenCountAbove(int least, Expression value) {
    return new If(new GreaterThan(count, number(least)), value, new Literal(null, DoubleType));
  }

  private static Expression number(double value) {
    return new Literal(value, DoubleType);
  }

  private static Expression name(String name) {
    return Literal.create(name, StringType);
  }

  @Override
  public DataType dataType() {
    return new StructType()
        .add("count", LongType)
        .add("mean", DoubleType)
        .add("stddev", DoubleType)
        .add("lower_bound", DoubleType)
        .add("upper_bound", DoubleType);
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public String prettyName() {
    return "sigma_bounds";
  }

  @Override
  public scala.collection.immutable.List<Expression> children() {
    return Scala.seq(List.of(child));
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public Expression withNewChildrenInternal(scala.collection.IndexedSeq<Expression> newChildren) {
    return new SigmaBounds(newChildren.head(), k);
  }

  @SuppressWarnings("MissingOverride")
  public Expression withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<Expression> newChildren) {
    return new SigmaBounds(newChildren.head(), k);
  }

  @Override
  public List<Object> fields() {
    return List.of(child, k);
  }

  @Override
  public boolean equals(Object other) {
    return hasSameFields(other);
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
