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
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.FunctionTableSubqueryArgumentExpression;
import org.apache.spark.sql.catalyst.expressions.SortOrder;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import scala.Option;

/** What differs between Spark 3.5 and Spark 4. This is the side for Spark 3.5. */
public final class Shim {
  private Shim() {}

  public static Dataset<Row> dataset(SparkSession session, LogicalPlan plan) {
    return Dataset.ofRows(session, plan);
  }

  public static Dataset<Row> dataset(
      SparkSession session, RDD<InternalRow> rows, StructType schema) {
    return session.internalCreateDataFrame(rows, schema, false);
  }

  /** There is no place for such a rule, and no SQL function, which is what needs one. */
  public static void injectEarlyRule(
      SparkSessionExtensions extensions, Function<SparkSession, Rule<LogicalPlan>> rule) {}

  public static int compareBytes(UTF8String left, UTF8String right) {
    return left.compareTo(right);
  }

  /** Plans again whatever is cached and holds a plan. */
  public static void recache(SparkSession session, LogicalPlan plan) {
    session.sharedState().cacheManager().recacheByPlan(session, plan);
  }

  public static Column column(Expression expression) {
    return new Column(expression);
  }

  public static Expression expression(Column column) {
    return column.expr();
  }

  /** No class of Spark's errors has free text, and none is needed. */
  public static Option<String> errorClass() {
    return Option.empty();
  }

  /** There are no collations yet. */
  public static Expression collationKey(Expression expression) {
    return expression;
  }

  /** Nor are there clauses on a table argument. */
  public static List<Expression> partitionBy(FunctionTableSubqueryArgumentExpression table) {
    return List.of();
  }

  public static List<SortOrder> orderBy(FunctionTableSubqueryArgumentExpression table) {
    return List.of();
  }
}
