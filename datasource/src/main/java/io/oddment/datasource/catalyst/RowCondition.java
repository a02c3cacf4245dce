package io.oddment.datasource.catalyst;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.oddment.datasource.log.Range;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.List;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Alias;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.EqualNullSafe;
import org.apache.spark.sql.catalyst.expressions.ExprId;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.If;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.expressions.NamedExpression$;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.RaiseError;
import org.apache.spark.sql.catalyst.optimizer.ComputeCurrentTime$;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** The condition of a DELETE or REPLACE WHERE, which may be any that WHERE takes. */
public final class RowCondition {
  private final SparkSession session;
  private final List<Attribute> columns;
  private final Expression condition;
  private @Nullable Expression folded;

  /** Takes a condition that is resolved against some of the table's columns. */
  RowCondition(SparkSession session, Expression condition) {
    if (!condition.deterministic()) {
      throw AnalysisErrors.raise(
          "The condition "
              + condition.sql()
              + " is not deterministic, so it names no definite rows. Store what it depends on in a"
              + " table first.");
    }
    this.session = session;
    this.columns = Scala.list(condition.references().toSeq());
    // The condition runs in several jobs, which must all see one now().
    Filter pinned =
        (Filter)
            ComputeCurrentTime$.MODULE$.apply(
                new Filter(condition, Scala.construct(LocalRelation.class, Scala.seq(columns))));
    this.condition = pinned.condition();
  }

  public boolean mayMatch(Map<String, Range> ranges) {
    return outcomes(ranges).isTrue();
  }

  public boolean mustMatch(Map<String, Range> ranges) {
    return outcomes(ranges).equals(new RangeFilter.Outcomes(true, false, false));
  }

  public Dataset<Row> matching(FileSelection files) {
    return Shim.dataset(session, new Filter(condition, files.relation(columns)));
  }

  /** The rows for which it is false or NULL. */
  public Dataset<Row> others(FileSelection files) {
    return Shim.dataset(
        session,
        new Filter(
            new Not(new EqualNullSafe(condition, Literal.TrueLiteral())), files.relation(columns)));
  }

  /**
   * The new rows, in the order of the table's columns, with an error for any outside the condition.
   */
  LogicalPlan guard(LogicalPlan rows, List<String> names, String flagColumn) {
    List<Attribute> offered = Scala.list(rows.output());
    Map<ExprId, Attribute> byColumn =
        columns.stream()
            .collect(toMap(Attribute::exprId, column -> offered.get(names.indexOf(column.name()))));
    Expression holds =
        condition.transformUp(
            Scala.<Expression, Expression>total(
                part ->
                    part instanceof Attribute column
                        ? requireNonNull(byColumn.get(column.exprId()))
                        : part));
    String refusal =
        "A new row does not meet the condition "
            + condition.sql()
            + ", so running the statement again would double it. Nothing was published. Filter the"
            + " rows, or widen the condition.";
    Attribute flag = offered.get(names.indexOf(flagColumn));
    Expression checked =
        new If(
            holds,
            flag,
            new Cast(
                new RaiseError(Literal.create(refusal, DataTypes.StringType)),
                DataTypes.BooleanType,
                Option.empty()));
    NamedExpression alias =
        new Alias(
            checked,
            flag.name(),
            NamedExpression$.MODULE$.newExprId(),
            Scala.seq(List.of()),
            Option.empty(),
            Scala.seq(List.of()));
    return new Project(
        Scala.seq(offered.stream().map(column -> column.equals(flag) ? alias : column).toList()),
        rows);
  }

  private RangeFilter.Outcomes outcomes(Map<String, Range> ranges) {
    if (folded == null) {
      folded = fold();
    }
    return RangeFilter.of(folded, ranges);
  }

  /** What Spark's optimiser makes of the condition, over rows that it knows nothing about. */
  private Expression fold() {
    RDD<InternalRow> none =
        JavaSparkContext.fromSparkContext(session.sparkContext()).<InternalRow>emptyRDD().rdd();
    LogicalPlan rows = Shim.dataset(session, none, new StructType()).queryExecution().analyzed();
    LogicalPlan plan =
        Shim.dataset(session, new Filter(condition, Scala.copy(rows, 0, Scala.seq(columns))))
            .queryExecution()
            .optimizedPlan();
    return plan instanceof Filter filter && filter.child() instanceof LogicalRDD
        ? filter.condition()
        : condition;
  }
}
