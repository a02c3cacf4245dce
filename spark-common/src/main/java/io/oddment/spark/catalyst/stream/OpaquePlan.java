package io.oddment.spark.catalyst.stream;

import io.oddment.spark.catalyst.version.CaseClass;
import io.oddment.spark.catalyst.version.Scala;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import scala.collection.Seq;

/** Stands for another node until physical planning, so that no rule or check can recognise it. */
public final class OpaquePlan extends LogicalPlan implements CaseClass {
  private final Hidden hidden;
  private final Seq<Expression> expressions;
  private final Seq<LogicalPlan> children;

  /** Spark would take a bare plan among the fields for a child. */
  record Hidden(LogicalPlan node) {
    @Override
    public String toString() {
      return node.nodeName();
    }
  }

  public OpaquePlan(Hidden hidden, Seq<Expression> expressions, Seq<LogicalPlan> children) {
    this.hidden = hidden;
    this.expressions = expressions;
    this.children = children;
  }

  static OpaquePlan of(LogicalPlan node) {
    return new OpaquePlan(new Hidden(node), node.expressions(), node.children());
  }

  /** The node, with whatever Spark has since done to its expressions and children. */
  LogicalPlan reveal() {
    Iterator<Expression> current = Scala.<Expression>list(expressions).iterator();
    return ((LogicalPlan) hidden.node().mapExpressions(old -> current.next()))
        .withNewChildren(children.toList());
  }

  @Override
  public scala.collection.immutable.List<Attribute> output() {
    return reveal().output().toList();
  }

  @Override
  public AttributeSet producedAttributes() {
    return reveal().producedAttributes();
  }

  @Override
  public scala.collection.immutable.List<LogicalPlan> children() {
    return children.toList();
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public LogicalPlan withNewChildrenInternal(scala.collection.IndexedSeq<LogicalPlan> newChildren) {
    return new OpaquePlan(hidden, expressions, newChildren);
  }

  @SuppressWarnings("MissingOverride")
  public LogicalPlan withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<LogicalPlan> newChildren) {
    return withNewChildrenInternal((scala.collection.IndexedSeq<LogicalPlan>) newChildren);
  }

  @Override
  public List<Object> fields() {
    return List.of(hidden, expressions, children);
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
