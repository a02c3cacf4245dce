package io.oddment.spark.catalyst.stage;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreePattern;

/** Looks down a query for the rows that a {@link Stage} works on. */
public final class StageInputs {
  private StageInputs() {}

  /**
   * The group columns of the query's one stage with such a function, and then the columns that it
   * sorts by. Nothing if the query has none or several, or if those rows come from a WITH clause.
   */
  public static Optional<Dataset<Row>> sortedBy(
      Dataset<Row> query, Class<? extends Stage.GroupFunction> function) {
    List<StagePlan> stages =
        nodesOf(query.queryExecution().analyzed())
            .filter(
                node ->
                    node instanceof StagePlan stage
                        && stage.operator instanceof GroupOperator group
                        && function.isInstance(group.function()))
            .map(StagePlan.class::cast)
            .toList();
    if (stages.size() != 1 || stages.get(0).containsPattern(TreePattern.CTE())) {
      return Optional.empty();
    }
    StagePlan stage = stages.get(0);
    Column[] columns =
        Stream.of(stage.groups, stage.order)
            .flatMap(part -> Scala.<Expression>list(part).stream())
            .map(Shim::column)
            .toArray(Column[]::new);
    return Optional.of(Shim.dataset(query.sparkSession(), stage.children().head()).select(columns));
  }

  private static Stream<LogicalPlan> nodesOf(LogicalPlan plan) {
    return Stream.concat(
        Stream.of(plan),
        Scala.<LogicalPlan>list(plan.children()).stream().flatMap(StageInputs::nodesOf));
  }
}
