package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.version.CaseClass;
import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.physical.AllTuples$;
import org.apache.spark.sql.catalyst.plans.physical.ClusteredDistribution;
import org.apache.spark.sql.catalyst.plans.physical.Distribution;
import org.apache.spark.sql.catalyst.plans.physical.Partitioning;
import org.apache.spark.sql.execution.SparkPlan;
import scala.collection.Seq;

/** The physical node of a {@link Stage}. */
public final class StageExec extends SparkPlan implements CaseClass {
  private static final long serialVersionUID = 1;

  private final Operator operator;
  private final Seq<Expression> groups;
  private final Seq<Expression> order;
  private final Seq<Expression> arguments;
  // What a row of a column batch must meet, if the stage has taken over a filter.
  private final Seq<Expression> conditions;
  private final Seq<Attribute> added;
  private final Seq<NamedExpression> projection;
  // For each projected column, its place among the added ones or -1. Spark's canonical form numbers
  // added columns by where they are projected, so without this it would take two stages that return
  // different ones for the same, and reuse the exchange of one for the other.
  private final List<Integer> picks;
  private final Seq<SparkPlan> children;

  public StageExec(
      Operator operator,
      Seq<Expression> groups,
      Seq<Expression> order,
      Seq<Expression> arguments,
      Seq<Expression> conditions,
      Seq<Attribute> added,
      Seq<NamedExpression> projection,
      List<Integer> picks,
      Seq<SparkPlan> children) {
    this.operator = operator;
    this.groups = groups;
    this.order = order;
    this.arguments = arguments;
    this.conditions = conditions;
    this.added = added;
    this.projection = projection;
    this.picks = picks;
    this.children = children;
  }

  @Override
  public RDD<InternalRow> doExecute() {
    return operator.execute(this).rdd().retag(InternalRow.class);
  }

  JavaRDD<InternalRow> inputRows() {
    return input().execute().toJavaRDD();
  }

  JavaRDD<Fields> inputFields() {
    StageLayout layout = layout();
    List<Expression> filter = Scala.list(conditions);
    return input().supportsColumnar()
        ? input()
            .executeColumnar()
            .toJavaRDD()
            .mapPartitions(
                batches -> Fields.ofBatches(batches, filter, layout.arguments(), layout.input()))
        : inputRows()
            .mapPartitions(rows -> Fields.ofRows(rows, layout.arguments(), layout.input()));
  }

  /** The same stage over column batches, of whose rows it reads those that meet the conditions. */
  StageExec overBatches(SparkPlan scan, List<Expression> filter) {
    List<SparkPlan> inputs = Scala.list(children);
    inputs.set(0, scan);
    return new StageExec(
        operator,
        groups,
        order,
        arguments,
        Scala.seq(filter),
        added,
        projection,
        picks,
        Scala.seq(inputs));
  }

  Operator operator() {
    return operator;
  }

  StageLayout layout() {
    return new StageLayout(
        Scala.list(input().output()),
        Scala.list(groups),
        Scala.list(arguments),
        Scala.list(StagePlan.outputOf(operator, input().output(), added)),
        Scala.<NamedExpression>list(projection).stream().map(Expression.class::cast).toList());
  }

  SparkPlan input() {
    return children.head();
  }

  @Override
  public scala.collection.immutable.List<Distribution> requiredChildDistribution() {
    if (!operator.needsSortedGroups()) {
      return super.requiredChildDistribution().toList();
    }
    return Scala.seq(
        List.of(
            groups.isEmpty()
                ? AllTuples$.MODULE$
                : Scala.construct(ClusteredDistribution.class, groups.toList())));
  }

  @Override
  @SuppressWarnings({"unchecked", "rawtypes"}) // The inner Seq is another type in each Scala.
  public scala.collection.immutable.List requiredChildOrdering() {
    if (!operator.needsSortedGroups()) {
      return super.requiredChildOrdering().toList();
    }
    List<Expression> keys = Scala.list(groups);
    keys.addAll(Scala.list(order));
    return Scala.seq(List.of(StageLayout.ascending(keys)));
  }

  @Override
  public Partitioning outputPartitioning() {
    return keepsLayout() ? input().outputPartitioning() : super.outputPartitioning();
  }

  @Override
  public scala.collection.immutable.List<SortOrder> outputOrdering() {
    return (keepsLayout() ? input().outputOrdering() : super.outputOrdering()).toList();
  }

  /**
   * Whether the input's partitioning and order still hold: the stage must return every input
   * column.
   */
  private boolean keepsLayout() {
    return operator.keepsInput() && input().outputSet().subsetOf(outputSet());
  }

  @Override
  public scala.collection.immutable.List<Attribute> output() {
    return Scala.seq(
        Scala.<NamedExpression>list(projection).stream()
            .map(NamedExpression::toAttribute)
            .toList());
  }

  @Override
  public AttributeSet producedAttributes() {
    return AttributeSet.apply(Scala.<Expression>seq(Scala.list(added)));
  }

  @Override
  public String nodeName() {
    return "Oddment";
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> children() {
    return children.toList();
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public SparkPlan withNewChildrenInternal(scala.collection.IndexedSeq<SparkPlan> newChildren) {
    return new StageExec(
        operator, groups, order, arguments, conditions, added, projection, picks, newChildren);
  }

  @SuppressWarnings("MissingOverride")
  public SparkPlan withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<SparkPlan> newChildren) {
    return withNewChildrenInternal((scala.collection.IndexedSeq<SparkPlan>) newChildren);
  }

  @Override
  public List<Object> fields() {
    return List.of(
        operator, groups, order, arguments, conditions, added, projection, picks, children);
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
