package io.oddment.datasource.catalyst;

import static java.util.stream.Collectors.toMap;

import io.oddment.datasource.log.LiveFile;
import io.oddment.datasource.log.Range;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.spark.catalyst.binding.AnalysisErrors;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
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
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.RaiseError;
import org.apache.spark.sql.catalyst.expressions.SubqueryExpression;
import org.apache.spark.sql.catalyst.optimizer.ComputeCurrentTime$;
import org.apache.spark.sql.catalyst.plans.logical.Filter;
import org.apache.spark.sql.catalyst.plans.logical.LocalRelation;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.Project;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.execution.LogicalRDD;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** The condition of a DELETE or REPLACE WHERE, which may be any that WHERE takes. */
public final class RowCondition {
  private final SparkSession session;
  private final List<Attribute> columns;
  // The arguments of SQL functions, which Spark computes beneath a filter. Each list may use those
  // before it.
  private final List<List<Alias>> arguments = new ArrayList<>();
  private final Expression condition;
  private @Nullable Expression folded;

  private RowCondition(SparkSession session, LogicalPlan filtered) {
    // The condition runs in several jobs, which must all see one now().
    LogicalPlan plan = ComputeCurrentTime$.MODULE$.apply(filtered);
    Filter filter = (Filter) plan.find(node -> node instanceof Filter).get();
    for (plan = filter.child(); plan instanceof Project project; plan = project.child()) {
      arguments.add(
          0,
          Scala.<NamedExpression>list(project.projectList()).stream()
              .filter(Alias.class::isInstance)
              .map(Alias.class::cast)
              .toList());
    }
    this.session = session;
    this.columns = Scala.list(plan.output());
    this.condition = filter.condition();
  }

  /**
   * Resolves a condition as a query's WHERE would be. Takes columns that are spelt as the table's.
   */
  static RowCondition of(SparkSession session, Column condition, List<Attribute> columns) {
    LogicalPlan rows = Scala.construct(LocalRelation.class, Scala.seq(columns));
    RowCondition resolved =
        new RowCondition(
            session, Shim.dataset(session, rows).where(condition).queryExecution().analyzed());
    if (!resolved.inlined().deterministic()) {
      throw AnalysisErrors.raise(
          "The condition "
              + resolved.condition.sql()
              + " is not deterministic, so it names no definite rows. Store what it depends on in a"
              + " table first.");
    }
    return resolved;
  }

  /** Likewise for a table as its log defines it. The condition may use {@code _run_id}. */
  public static RowCondition of(SparkSession session, Column condition, TableDefinition table) {
    StructType columns = table.columns().add(LiveFile.RUN_ID, DataTypes.LongType, false);
    return of(session, condition, Scala.<Attribute>list(DataTypeUtils.toAttributes(columns)));
  }

  boolean uses(Attribute column) {
    return inlined().references().contains(column);
  }

  boolean hasSubquery() {
    return SubqueryExpression.hasSubquery(inlined());
  }

  public boolean mayMatch(Map<String, Range> ranges) {
    return outcomes(ranges).isTrue();
  }

  public boolean mustMatch(Map<String, Range> ranges) {
    return outcomes(ranges).equals(new RangeFilter.Outcomes(true, false, false));
  }

  public Dataset<Row> matching(FileSelection files) {
    return where(condition, files.relation(columns));
  }

  /** The rows for which it is false or NULL. */
  public Dataset<Row> others(FileSelection files) {
    return where(
        new Not(new EqualNullSafe(condition, Literal.TrueLiteral())), files.relation(columns));
  }

  private Dataset<Row> where(Expression test, LogicalPlan rows) {
    LogicalPlan plan = rows;
    for (List<Alias> more : arguments) {
      List<NamedExpression> all = Scala.list(plan.output());
      all.addAll(more);
      plan = new Project(Scala.seq(all), plan);
    }
    return Shim.dataset(
        session,
        new Project(Scala.<NamedExpression>seq(Scala.list(rows.output())), new Filter(test, plan)));
  }

  /**
   * The new rows, in the order of the table's columns, with an error for any outside the condition.
   */
  LogicalPlan guard(LogicalPlan rows, int flagPosition) {
    List<Attribute> offered = Scala.list(rows.output());
    Expression holds =
        replacing(
            inlined(),
            IntStream.range(0, columns.size())
                .boxed()
                .collect(toMap(i -> columns.get(i).exprId(), offered::get)));
    String refusal =
        "A new row does not meet the condition "
            + condition.sql()
            + ", so running the statement again would double it. Nothing was published. Filter the"
            + " rows, or widen the condition.";
    Attribute flag = offered.get(flagPosition);
    Expression checked =
        new If(
            holds,
            flag,
            new Cast(
                new RaiseError(Literal.create(refusal, DataTypes.StringType)),
                DataTypes.BooleanType,
                Option.empty()));
    List<NamedExpression> guarded = new ArrayList<>(offered);
    guarded.set(flagPosition, Relations.alias(checked, flag.name()));
    return new Project(Scala.seq(guarded), rows);
  }

  /** The condition in terms of the columns alone. It cannot be run if it has a subquery. */
  private Expression inlined() {
    Expression whole = condition;
    for (int i = arguments.size() - 1; i >= 0; i--) {
      whole =
          replacing(whole, arguments.get(i).stream().collect(toMap(Alias::exprId, Alias::child)));
    }
    return whole;
  }

  private static Expression replacing(Expression whole, Map<ExprId, Expression> values) {
    return whole.transformUp(
        Scala.<Expression, Expression>total(
            part ->
                part instanceof Attribute column
                    ? values.getOrDefault(column.exprId(), part)
                    : part));
  }

  private RangeFilter.Outcomes outcomes(Map<String, Range> ranges) {
    if (folded == null) {
      // The ranges go by the table's spelling of a name, and a condition has the user's.
      folded =
          replacing(fold(), columns.stream().collect(toMap(Attribute::exprId, column -> column)));
    }
    return RangeFilter.of(folded, ranges);
  }

  /** What Spark's optimiser makes of the condition, over rows that it knows nothing about. */
  private Expression fold() {
    RDD<InternalRow> none =
        JavaSparkContext.fromSparkContext(session.sparkContext()).<InternalRow>emptyRDD().rdd();
    LogicalPlan rows = Shim.dataset(session, none, new StructType()).queryExecution().analyzed();
    LogicalPlan plan =
        where(condition, Scala.copy(rows, 0, Scala.seq(columns))).queryExecution().optimizedPlan();
    return plan instanceof Filter filter && filter.child() instanceof LogicalRDD
        ? filter.condition()
        : inlined();
  }
}
