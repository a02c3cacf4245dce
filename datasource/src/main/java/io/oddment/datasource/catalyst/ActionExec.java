package io.oddment.datasource.catalyst;

import io.oddment.spark.catalyst.version.CaseClass;
import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.datasources.v2.V2CommandExec;

/** A command that runs once on the driver and returns no rows. */
@SuppressWarnings("serial")
public final class ActionExec extends V2CommandExec implements CaseClass {
  private final Runnable action;

  public ActionExec(Runnable action) {
    this.action = action;
  }

  @Override
  public scala.collection.immutable.List<InternalRow> run() {
    action.run();
    return Scala.seq(List.of());
  }

  @Override
  public scala.collection.immutable.List<Attribute> output() {
    return Scala.seq(List.of());
  }

  @Override
  public scala.collection.immutable.List<SparkPlan> children() {
    return Scala.seq(List.of());
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public SparkPlan withNewChildrenInternal(scala.collection.IndexedSeq<SparkPlan> none) {
    return this;
  }

  @SuppressWarnings("MissingOverride")
  public SparkPlan withNewChildrenInternal(scala.collection.immutable.IndexedSeq<SparkPlan> none) {
    return this;
  }

  @Override
  public String simpleString(int maxFields) {
    return "DefineAnomalyTable";
  }

  @Override
  public List<Object> fields() {
    return List.of(action);
  }
}
