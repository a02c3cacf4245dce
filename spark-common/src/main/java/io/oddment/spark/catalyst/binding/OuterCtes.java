package io.oddment.spark.catalyst.binding;

import static java.util.Objects.requireNonNull;

import io.oddment.spark.catalyst.version.Scala;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.catalyst.AliasIdentifier;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationDef;
import org.apache.spark.sql.catalyst.plans.logical.CTERelationRef;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.SubqueryAlias;

/**
 * Hides references to the query's WITH clauses while a function composes its plan. Each step of a
 * Dataset is checked on its own, and some lines of Spark fail on a reference without its
 * definition.
 */
final class OuterCtes {
  private static final String STAND_IN = "_oddment_cte_";
  private static final int OUTPUT_FIELD = 2;

  private final Map<String, CTERelationRef> hidden = new HashMap<>();

  /** The plan with an empty table in the place of each reference that it does not define. */
  LogicalPlan hide(LogicalPlan plan) {
    Set<Long> defined = new HashSet<>();
    plan.transformUpWithSubqueries(
        Scala.total(
            node -> {
              if (node instanceof CTERelationDef definition) {
                defined.add(definition.id());
              }
              return node;
            }));
    return plan.transformUpWithSubqueries(
        Scala.total(
            node ->
                node instanceof CTERelationRef reference && !defined.contains(reference.cteId())
                    ? standIn(reference)
                    : node));
  }

  /** A self-join gives a stand-in new columns, which its reference then takes over. */
  LogicalPlan restore(LogicalPlan plan) {
    return hidden.isEmpty()
        ? plan
        : plan.transformUpWithSubqueries(
            Scala.total(
                node ->
                    node instanceof SubqueryAlias alias && hidden.containsKey(alias.alias())
                        ? Scala.copy(
                            requireNonNull(hidden.get(alias.alias())),
                            OUTPUT_FIELD,
                            alias.child().output())
                        : node));
  }

  private LogicalPlan standIn(CTERelationRef reference) {
    String name = STAND_IN + reference.cteId();
    hidden.put(name, reference);
    return new SubqueryAlias(
        AliasIdentifier.apply(name),
        Scala.construct(
            LocalRelation.class,
            reference.output(),
            Scala.seq(List.of()),
            reference.isStreaming()));
  }
}
