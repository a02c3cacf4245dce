package io.oddment.spark.catalyst.binding;

import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.spark.catalyst.version.Scala;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.sql.catalyst.analysis.UnresolvedAttribute;
import org.apache.spark.sql.catalyst.analysis.UnresolvedTableValuedFunction;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.OuterReference;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.util.QuotingUtils;
import org.apache.spark.sql.functions;

/** Lets {@code value => level} stand for {@code value => 'level'} in our table functions. */
final class BareNames extends Rule<LogicalPlan> {
  private final Set<String> functions;

  BareNames(Set<String> functions) {
    this.functions = functions;
  }

  @Override
  public LogicalPlan apply(LogicalPlan plan) {
    return plan.resolveOperatorsUp(Scala.total(this::quoteNames));
  }

  private LogicalPlan quoteNames(LogicalPlan node) {
    if (node instanceof UnresolvedTableValuedFunction call
        && functions.contains(call.name().last().toLowerCase(Locale.ROOT))) {
      return call.transformExpressions(Scala.total(BareNames::quoteName));
    }
    return node;
  }

  private static Expression quoteName(Expression expression) {
    return referenceOf(expression)
        .<Expression>map(name -> Literal.create(name, StringType))
        .orElse(expression);
  }

  /** The text of a column reference, if the expression is one. */
  static Optional<String> referenceOf(Expression expression) {
    if (expression instanceof UnresolvedAttribute name) {
      return Optional.of(
          Scala.<String>list(name.nameParts()).stream()
              .map(QuotingUtils::quoteIfNeeded)
              .collect(joining(".")));
    }
    if (expression instanceof Attribute || expression instanceof OuterReference) {
      return Optional.of(QuotingUtils.quoteIfNeeded(((NamedExpression) expression).name()));
    }
    return Optional.empty();
  }
}
