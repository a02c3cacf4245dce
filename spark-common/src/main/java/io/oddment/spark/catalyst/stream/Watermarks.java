package io.oddment.spark.catalyst.stream;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Aggregate;
import org.apache.spark.sql.catalyst.plans.logical.Deduplicate;
import org.apache.spark.sql.catalyst.plans.logical.DeduplicateWithinWatermark;
import org.apache.spark.sql.catalyst.plans.logical.Distinct;
import org.apache.spark.sql.catalyst.plans.logical.EventTimeWatermark;
import org.apache.spark.sql.catalyst.plans.logical.FlatMapGroupsWithState;
import org.apache.spark.sql.catalyst.plans.logical.Join;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.execution.SparkPlan;
import org.apache.spark.sql.execution.SparkStrategy;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;

/**
 * Carries a watermark past {@code flatMapGroupsWithState}.
 *
 * <p>Spark ends a watermark there and refuses any stateful step after it, because such a function
 * may hold rows back. Ours return every row in the micro-batch that brings it, so the same
 * watermark can be defined again on their output.
 */
public final class Watermarks {
  private static final List<Class<?>> STATEFUL =
      List.of(Aggregate.class, Distinct.class, Deduplicate.class, DeduplicateWithinWatermark.class);

  private Watermarks() {}

  public static void install(SparkSessionExtensions extensions) {
    extensions.injectPostHocResolutionRule(session -> new HideState());
    extensions.injectPlannerStrategy(session -> new Reveal());
  }

  /** Whether the metadata of a column marks it as the event time of a watermark. */
  public static boolean isIn(Metadata metadata) {
    return metadata.contains(EventTimeWatermark.delayKey());
  }

  public static long delayMillis(Metadata ofEventTime) {
    return ofEventTime.getLong(EventTimeWatermark.delayKey());
  }

  /**
   * Stands in for the event time of a watermark, and is always NULL. Spark times a state out only
   * if the rows have such a column, and drops each row in which it is behind the watermark.
   */
  public static Column neverLate(Metadata ofEventTime) {
    return functions.lit(null).cast(DataTypes.TimestampType).as("never_late", ofEventTime);
  }

  /** Defines again the watermark that a column's metadata tells of, if there is one. */
  public static Dataset<Row> resume(Dataset<Row> rows) {
    for (StructField field : rows.schema().fields()) {
      if (isIn(field.metadata())) {
        Dataset<Row> marked =
            rows.withWatermark(field.name(), delayMillis(field.metadata()) + " milliseconds");
        // A filter on the flag would move below the watermark, and then only anomalies would
        // advance it.
        LogicalPlan plan = marked.queryExecution().analyzed();
        Project all = new Project(Scala.<NamedExpression>seq(Scala.list(plan.output())), plan);
        return Shim.dataset(rows.sparkSession(), OpaquePlan.of(all));
      }
    }
    return rows;
  }

  /**
   * Hides our {@code flatMapGroupsWithState} from Spark's checks. It does so only if the plan has
   * another stateful step, so that Spark still treats the query as stateful.
   */
  private static final class HideState extends Rule<LogicalPlan> {
    @Override
    public LogicalPlan apply(LogicalPlan plan) {
      return plan.isStreaming() && plan.exists(HideState::isStateful)
          ? plan.transformUp(Scala.total(HideState::hideBelowResumed))
          : plan;
    }

    private static boolean isStateful(LogicalPlan node) {
      return node instanceof Join join
          ? join.left().isStreaming() && join.right().isStreaming()
          : node.isStreaming() && STATEFUL.contains(node.getClass());
    }

    private static LogicalPlan hideBelowResumed(LogicalPlan node) {
      return node instanceof OpaquePlan opaque && opaque.reveal() instanceof Project
          ? node.mapChildren(HideState::hideNearest)
          : node;
    }

    /** An aggregate below may revise its rows, so Spark's own rules must see that case. */
    private static LogicalPlan hideNearest(LogicalPlan node) {
      if (node instanceof FlatMapGroupsWithState) {
        boolean revised = node.exists(below -> below instanceof Aggregate && below.isStreaming());
        return revised ? node : OpaquePlan.of(node);
      }
      return node instanceof OpaquePlan ? node : node.mapChildren(HideState::hideNearest);
    }
  }

  private static final class Reveal extends SparkStrategy {
    @Override
    public scala.collection.immutable.List<SparkPlan> apply(LogicalPlan plan) {
      return Scala.seq(
          plan instanceof OpaquePlan opaque ? List.of(planLater(opaque.reveal())) : List.of());
    }
  }
}
