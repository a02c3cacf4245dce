package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.version.CaseClass;
import io.oddment.spark.catalyst.version.Scala;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Statistics;
import scala.collection.Seq;

/** The logical node of a {@link Stage}. */
public final class StagePlan extends LogicalPlan implements CaseClass {
  final Operator operator;
  final Seq<Expression> groups;
  final Seq<Expression> order;
  final Seq<Expression> arguments;
  final Seq<Attribute> added;
  // Listed among the node's expressions so that the optimiser does not prune them.
  private final Seq<Attribute> sideColumns;
  private final Seq<LogicalPlan> children;

  public StagePlan(
      Operator operator,
      Seq<Expression> groups,
      Seq<Expression> order,
      Seq<Expression> arguments,
      Seq<Attribute> sideColumns,
      Seq<Attribute> added,
      Seq<LogicalPlan> children) {
    this.operator = operator;
    this.groups = groups;
    this.order = order;
    this.arguments = arguments;
    this.sideColumns = sideColumns;
    this.added = added;
    this.children = children;
  }

  static scala.collection.immutable.List<Attribute> outputOf(
      Operator operator, Seq<Attribute> input, Seq<Attribute> added) {
    List<Attribute> output = operator.keepsInput() ? Scala.list(input) : new ArrayList<>();
    output.addAll(Scala.list(added));
    return Scala.seq(output);
  }

  @Override
  public scala.collection.immutable.List<Attribute> output() {
    return outputOf(operator, children.head().output(), added);
  }

  @Override
  public Statistics stats() {
    OptionalLong size =
        operator instanceof JobOperator job ? job.function().sizeInBytes() : OptionalLong.empty();
    return size.isPresent()
        ? Scala.construct(Statistics.class, scala.math.BigInt.apply(size.getAsLong()))
        : super.stats();
  }

  /** Spark runs a WITH clause that is not deterministic once, however often it is used. */
  @Override
  public boolean deterministic() {
    return super.deterministic()
        && !(operator instanceof JobOperator job && !job.function().isRepeatable());
  }

  @Override
  public AttributeSet producedAttributes() {
    return AttributeSet.apply(Scala.<Expression>seq(Scala.list(added)));
  }

  @Override
  public scala.collection.immutable.List<Attribute> metadataOutput() {
    return Scala.seq(List.of());
  }

  @Override
  public scala.collection.immutable.List<LogicalPlan> children() {
    return children.toList();
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public LogicalPlan withNewChildrenInternal(scala.collection.IndexedSeq<LogicalPlan> newChildren) {
    return new StagePlan(operator, groups, order, arguments, sideColumns, added, newChildren);
  }

  @SuppressWarnings("MissingOverride")
  public LogicalPlan withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<LogicalPlan> newChildren) {
    return withNewChildrenInternal((scala.collection.IndexedSeq<LogicalPlan>) newChildren);
  }

  @Override
  public List<Object> fields() {
    return List.of(operator, groups, order, arguments, sideColumns, added, children);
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
