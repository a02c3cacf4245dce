package io.oddment.spark.catalyst.aggregate;

import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.version.CaseClass;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GenericInternalRow;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/** The aggregate expression of an {@link Accumulator}. */
public final class Accumulation extends TypedImperativeAggregate<Accumulator>
    implements CaseClass, Serializable {
  private static final long serialVersionUID = 1;

  private final Accumulator.Kind kind;
  private final Seq<Expression> children;
  private final int mutableOffset;
  private final int inputOffset;

  public Accumulation(
      Accumulator.Kind kind, Seq<Expression> children, int mutableOffset, int inputOffset) {
    this.kind = kind;
    this.children = children;
    this.mutableOffset = mutableOffset;
    this.inputOffset = inputOffset;
  }

  /** The aggregate over some columns. */
  public static Column of(Accumulator.Kind kind, Column... arguments) {
    List<Expression> children = Arrays.stream(arguments).map(Shim::expression).toList();
    return Shim.column(new Accumulation(kind, Scala.seq(children), 0, 0).toAggregateExpression());
  }

  @Override
  public Accumulator createAggregationBuffer() {
    return kind.start();
  }

  @Override
  public Accumulator update(Accumulator state, InternalRow input) {
    state.add(new LazyArguments(children, input));
    return state;
  }

  @Override
  public Accumulator merge(Accumulator state, Accumulator other) {
    state.merge(other);
    return state;
  }

  @Override
  public @Nullable Object eval(Accumulator state) {
    return Rows.of(state.result()).get(0, dataType());
  }

  @Override
  public byte[] serialize(Accumulator state) {
    return Shipped.toBytes(state);
  }

  @Override
  public Accumulator deserialize(byte[] bytes) {
    return (Accumulator) Shipped.fromBytes(bytes);
  }

  @Override
  public int mutableAggBufferOffset() {
    return mutableOffset;
  }

  @Override
  public int inputAggBufferOffset() {
    return inputOffset;
  }

  @Override
  public ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
    return new Accumulation(kind, children, offset, inputOffset);
  }

  @Override
  public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
    return new Accumulation(kind, children, mutableOffset, offset);
  }

  @Override
  public DataType dataType() {
    return kind.resultType();
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public String prettyName() {
    return kind.functionName();
  }

  @Override
  public scala.collection.immutable.List<Expression> children() {
    return children.toList();
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public Expression withNewChildrenInternal(scala.collection.IndexedSeq<Expression> newChildren) {
    return new Accumulation(kind, newChildren, mutableOffset, inputOffset);
  }

  @SuppressWarnings("MissingOverride")
  public Expression withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<Expression> newChildren) {
    return new Accumulation(kind, newChildren, mutableOffset, inputOffset);
  }

  @Override
  public List<Object> fields() {
    return List.of(kind, children, mutableOffset, inputOffset);
  }

  @Override
  public boolean equals(Object other) {
    return hasSameFields(other);
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }

  @SuppressWarnings("serial") // It lives for one call.
  private static final class LazyArguments extends GenericInternalRow {
    private final Seq<Expression> expressions;
    private final InternalRow input;
    private final boolean[] known;

    LazyArguments(Seq<Expression> expressions, InternalRow input) {
      super(expressions.size());
      this.expressions = expressions;
      this.input = input;
      this.known = new boolean[numFields()];
    }

    @Override
    public Object genericGet(int position) {
      if (!known[position]) {
        update(position, expressions.apply(position).eval(input));
        known[position] = true;
      }
      return super.genericGet(position);
    }
  }
}
