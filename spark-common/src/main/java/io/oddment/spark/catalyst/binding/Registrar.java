package io.oddment.spark.catalyst.binding;

import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.catalyst.stream.Watermarks;
import io.oddment.spark.catalyst.version.Scala;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import scala.Tuple3;

/** Adds functions and rules to the sessions that an extension is applied to. */
public final class Registrar {
  private final SparkSessionExtensions extensions;
  private final Set<String> tableFunctions = new HashSet<>();

  public Registrar(SparkSessionExtensions extensions) {
    this.extensions = extensions;
    extensions.injectResolutionRule(session -> new BareNames(tableFunctions));
    Stage.install(extensions);
    Watermarks.install(extensions);
  }

  /** Goes by the name of a rule, since a second class loader may hold a second copy of the jar. */
  public static boolean hasExtended(SparkSession session) {
    return Scala.<Rule<LogicalPlan>>list(
            session.sessionState().analyzer().extendedResolutionRules())
        .stream()
        .anyMatch(rule -> rule.ruleName().equals(BareNames.class.getName()));
  }

  public SparkSessionExtensions extensions() {
    return extensions;
  }

  public void tableFunction(Help help, Function<List<Argument>, Dataset<Row>> builder) {
    tableFunctions.add(help.name());
    extensions.injectTableFunction(
        new Tuple3<>(
            new FunctionIdentifier(help.name()),
            help.toInfo(),
            expressions -> {
              OuterCtes ctes = new OuterCtes();
              List<Argument> arguments =
                  Scala.<Expression>list(expressions).stream()
                      .map(each -> Arguments.of(each, ctes))
                      .toList();
              return ctes.restore(builder.apply(arguments).queryExecution().analyzed());
            }));
  }

  /** Adds a scalar or an aggregate function. */
  public void function(Help help, Function<Operands, Operands.Result> builder) {
    extensions.injectFunction(
        new Tuple3<>(
            new FunctionIdentifier(help.name()),
            help.toInfo(),
            expressions -> builder.apply(new Operands(help, Scala.list(expressions))).expression));
  }
}
