package io.oddment.spark.catalyst.version;

import java.util.List;
import java.util.function.Function;
import org.apache.spark.rdd.RDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.CollationKey;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.FunctionTableSubqueryArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.Hex;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import scala.Option;

/** What differs between Spark 3.5 and Spark 4. This is the side for Spark 4. */
public final class Shim {
  private Shim() {}

  public static Dataset<Row> dataset(SparkSession session, LogicalPlan plan) {
    return org.apache.spark.sql.classic.Dataset.ofRows(classic(session), plan);
  }

  public static Dataset<Row> dataset(
      SparkSession session, RDD<InternalRow> rows, StructType schema) {
    return classic(session).internalCreateDataFrame(rows, schema, false);
  }

  /** Adds a rule that runs before any name is resolved. */
  public static void injectEarlyRule(
      SparkSessionExtensions extensions, Function<SparkSession, Rule<LogicalPlan>> rule) {
    extensions.injectHintResolutionRule(rule::apply);
  }

  public static int compareBytes(UTF8String left, UTF8String right) {
    return left.binaryCompare(right);
  }

  /** Plans again whatever is cached and holds a plan. */
  public static void recache(SparkSession session, LogicalPlan plan) {
    session.sharedState().cacheManager().recacheByPlan(classic(session), plan);
  }

  public static Column column(Expression expression) {
    return org.apache.spark.sql.classic.ExpressionUtils.column(expression);
  }

  public static Expression expression(Column column) {
    return classic(SparkSession.active()).expression(column);
  }

  /** Plain text that is equal for values that are equal under their collation. */
  public static Expression collationKey(Expression expression) {
    if (!(expression.dataType() instanceof StringType text) || text.supportsBinaryEquality()) {
      return expression;
    }
    // The keys of the UTF8 collations are text already; those of ICU are arbitrary bytes.
    Expression key = new CollationKey(expression);
    return text.sql().contains("UTF8_")
        ? new Cast(key, DataTypes.StringType, Option.empty())
        : new Hex(key);
  }

  /**
   * The one class of Spark's errors whose text is free. Without a class that Spark knows, PySpark
   * fails while it converts the error, and spark-sql prints a stack trace.
   */
  public static Option<String> errorClass() {
    return Option.apply("USER_RAISED_EXCEPTION");
  }

  public static List<Expression> partitionBy(FunctionTableSubqueryArgumentExpression table) {
    return Scala.list(table.partitionByExpressions());
  }

  public static List<SortOrder> orderBy(FunctionTableSubqueryArgumentExpression table) {
    return Scala.list(table.orderByExpressions());
  }

  private static org.apache.spark.sql.classic.SparkSession classic(SparkSession session) {
    return (org.apache.spark.sql.classic.SparkSession) session;
  }
}
