package io.oddment.datasource.catalyst;

import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.function.Provenance;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.jspecify.annotations.Nullable;

/** Looks down a plan for where a flag comes from. */
public final class Lineage {
  private Lineage() {}

  public static Optional<Provenance> ofFlag(Dataset<Row> rows, String flagColumn) {
    return ofFlag(rows.queryExecution().analyzed(), flagColumn);
  }

  /** Whether a query's flag is always a plain copy of one of some columns. */
  static boolean copiesFlag(LogicalPlan query, String flagColumn, Set<ExprId> originals) {
    Map<ExprId, Alias> aliases = new HashMap<>();
    Map<ExprId, List<ExprId>> sources = new HashMap<>();
    index(query, aliases, sources);
    Deque<ExprId> pending = flagsOf(query, flagColumn);
    Set<ExprId> seen = new HashSet<>();
    while (!pending.isEmpty()) {
      ExprId id = pending.remove();
      Alias alias = aliases.get(id);
      boolean isCopy =
          alias != null
              && (alias.child() instanceof Cast cast ? cast.child() : alias.child())
                  instanceof Attribute;
      if (!isCopy && !originals.contains(id)) {
        return false;
      }
      if (seen.add(id)) {
        pending.addAll(sources.getOrDefault(id, List.of()));
      }
    }
    return true;
  }

  private static Deque<ExprId> flagsOf(LogicalPlan query, String flagColumn) {
    return new ArrayDeque<>(
        Scala.<Attribute>list(query.output()).stream()
            .filter(column -> column.name().equalsIgnoreCase(flagColumn))
            .map(Attribute::exprId)
            .toList());
  }

  /** Nothing if the flag comes from no detector, or from several different calls. */
  static Optional<Provenance> ofFlag(LogicalPlan query, String flagColumn) {
    Map<ExprId, Alias> aliases = new HashMap<>();
    Map<ExprId, List<ExprId>> sources = new HashMap<>();
    index(query, aliases, sources);
    Deque<ExprId> pending = flagsOf(query, flagColumn);
    Set<ExprId> seen = new HashSet<>();
    Set<Provenance> found = new HashSet<>();
    while (!pending.isEmpty()) {
      ExprId id = pending.remove();
      if (seen.add(id)) {
        Optional<Provenance> own = Optional.ofNullable(aliases.get(id)).flatMap(Lineage::madeBy);
        own.ifPresent(found::add);
        sources.getOrDefault(id, List.of()).stream()
            .filter(source -> own.isEmpty() || !isOperand(aliases.get(id), source))
            .forEach(pending::add);
      }
    }
    return found.size() == 1 ? found.stream().findFirst() : Optional.empty();
  }

  /**
   * The detector call in an alias's metadata. Nothing if the alias only copies a column that has
   * one too: a view keeps the metadata from when it was created, which may be out of date.
   */
  private static Optional<Provenance> madeBy(Alias alias) {
    Expression value = alias.child() instanceof Cast cast ? cast.child() : alias.child();
    boolean repeats =
        value instanceof Attribute column && Provenance.of(column.metadata()).isPresent();
    return repeats
        ? Optional.empty()
        : Scala.optional(alias.explicitMetadata()).flatMap(Provenance::of);
  }

  private static boolean isOperand(@Nullable Alias alias, ExprId source) {
    return alias != null && idsOf(alias.references()).contains(source);
  }

  private static void index(
      LogicalPlan plan, Map<ExprId, Alias> aliases, Map<ExprId, List<ExprId>> sources) {
    for (Expression expression : Scala.<Expression>list(plan.expressions())) {
      if (expression instanceof Alias alias) {
        aliases.put(alias.exprId(), alias);
        sources
            .computeIfAbsent(alias.exprId(), id -> new ArrayList<>())
            .addAll(idsOf(alias.references()));
      }
    }
    for (LogicalPlan child : Scala.<LogicalPlan>list(plan.children())) {
      if (plan instanceof Union) {
        List<ExprId> outputs = idsOf(plan.output());
        List<ExprId> inputs = idsOf(child.output());
        for (int i = 0; i < outputs.size(); i++) {
          sources.computeIfAbsent(outputs.get(i), id -> new ArrayList<>()).add(inputs.get(i));
        }
      }
      index(child, aliases, sources);
    }
  }

  private static List<ExprId> idsOf(scala.collection.Iterable<Attribute> attributes) {
    return Scala.<Attribute>list(attributes).stream().map(Attribute::exprId).toList();
  }
}
