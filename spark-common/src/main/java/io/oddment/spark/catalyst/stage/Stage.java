package io.oddment.spark.catalyst.stage;

import static org.apache.spark.sql.functions.col;

import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.SparkSessionExtensions;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.collection.Seq;

/**
 * A step of a plan that runs Java code on Spark's internal rows. It is lazy, filters and limits
 * never move below it, and columns that nothing reads are still pruned from its input.
 *
 * <p>Functions see only the columns named in {@link #reading}, by position. They should be records:
 * Spark reuses and caches a plan only if it equals another.
 */
public final class Stage {
  private static final String PREFIX = "_oddment_";

  private final Dataset<Row> input;
  private List<Column> groups = List.of();
  private List<Column> order = List.of();
  private List<Column> arguments = List.of();

  /** The rows of one group, in order. A row is valid only until the next one is read. */
  public interface Group {
    /**
     * Stores the group, on disk if need be, to be read many times. Call it before {@link #rows}.
     */
    Iterable<InternalRow> stored();

    /**
     * The group's rows, to be read once. An annotating function returns one row for each, in order.
     */
    Iterator<InternalRow> rows();
  }

  /** Works on each group. One worker is opened for each task. */
  public interface GroupFunction extends Serializable {
    Function<Group, Iterator<InternalRow>> open();
  }

  /** Annotates rows by their group's model, which is null for a group that has none. */
  public interface ModelFunction extends Serializable {
    Function<Fields, InternalRow> open(@Nullable String model);
  }

  /**
   * Runs on the driver when the query is executed, makes passes over the input, and returns a few
   * rows.
   */
  public interface FitFunction extends Serializable {
    List<InternalRow> fit(JavaRDD<Fields> rows);
  }

  /** Runs on the driver when the query is executed, and may start jobs of its own. */
  public interface JobFunction extends Serializable {
    JavaRDD<InternalRow> run(JavaRDD<InternalRow> rows);

    /** For the optimiser, where the size of the input says nothing about that of the result. */
    default OptionalLong sizeInBytes() {
      return OptionalLong.empty();
    }

    /** False if a second run may give other rows for the same input. */
    default boolean isRepeatable() {
      return true;
    }
  }

  /** Runs queries of its own on the driver when the query is executed, and returns a few rows. */
  public interface QueryFunction extends Serializable {
    List<InternalRow> run(Dataset<Row> table);
  }

  private Stage(Dataset<Row> input) {
    this.input = input;
  }

  /** Teaches sessions to execute stages. */
  public static void install(SparkSessionExtensions extensions) {
    extensions.injectPlannerStrategy(session -> new StageStrategy());
    extensions.injectColumnar(session -> new BatchInputs());
  }

  public static Stage over(Dataset<Row> input) {
    return new Stage(input);
  }

  /** A column that a stage added, by the name that it has in the stage's schema. */
  public static Column output(String name) {
    return col(PREFIX + name);
  }

  /** The group columns that {@link #summarize} returns. */
  public static List<Column> groupOutputs(int count) {
    return IntStream.range(0, count).mapToObj(i -> output("group" + i)).toList();
  }

  /** Gives columns the names of {@link #groupOutputs}. */
  public static List<Column> asGroupOutputs(List<Column> columns) {
    return IntStream.range(0, columns.size())
        .mapToObj(i -> columns.get(i).as(PREFIX + "group" + i))
        .toList();
  }

  /** A small table whose rows are made on the driver each time a query runs. */
  public static Dataset<Row> onDriver(StructType schema, Supplier<List<InternalRow>> rows) {
    Dataset<Row> computed =
        over(SparkSession.active().range(1).toDF()).compute(schema, new DriverRows(rows));
    return computed.toDF(schema.fieldNames());
  }

  /** Rows for a {@link JobFunction} to return. */
  static JavaRDD<InternalRow> distribute(List<InternalRow> rows, JavaRDD<?> beside) {
    return JavaSparkContext.fromSparkContext(beside.context()).parallelize(rows, 1);
  }

  private static final class DriverRows implements JobFunction {
    private static final long serialVersionUID = 1;

    // Spark sends a plan along with some tasks, but never runs this part there.
    private final transient Supplier<List<InternalRow>> rows;

    DriverRows(Supplier<List<InternalRow>> rows) {
      this.rows = rows;
    }

    @Override
    public JavaRDD<InternalRow> run(JavaRDD<InternalRow> unused) {
      return distribute(rows.get(), unused);
    }

    @Override
    public boolean isRepeatable() {
      return false;
    }
  }

  public Stage groupedBy(List<Column> columns) {
    groups = columns;
    return this;
  }

  public Stage sortedBy(List<Column> columns) {
    order = columns;
    return this;
  }

  public Stage reading(List<Column> columns) {
    arguments = columns;
    return this;
  }

  /** Appends columns to every row. The function returns one row for each that it reads. */
  public Dataset<Row> annotate(StructType added, GroupFunction function) {
    return plan(new GroupOperator(function, true), added, List.of());
  }

  /** Returns each group's columns, followed by any number of rows from the function. */
  public Dataset<Row> summarize(StructType summary, GroupFunction function) {
    StructType schema = new StructType();
    for (Expression group : Columns.resolve(input, groups)) {
      schema = schema.add("group" + schema.size(), group.dataType());
    }
    for (StructField field : summary.fields()) {
      schema = schema.add(field);
    }
    return plan(new GroupOperator(function, false), schema, List.of());
  }

  /**
   * Appends columns to every row without a shuffle, on a stream too.
   *
   * @param models two columns: a {@link GroupKeys#of} and the model's text
   */
  public Dataset<Row> annotate(StructType added, Dataset<Row> models, ModelFunction function) {
    groups = List.of(GroupKeys.of(input, groups));
    return plan(new ModelOperator(function), added, List.of(models.queryExecution().analyzed()));
  }

  /** Returns the rows that the function computes from the whole input. */
  public Dataset<Row> compute(StructType result, JobFunction function) {
    return overProjection(new JobOperator(function), result);
  }

  /** Likewise, for a function that reads its input field by field. */
  public Dataset<Row> fit(StructType result, FitFunction function) {
    return overProjection(new FitOperator(function), result);
  }

  /** Likewise, for a function that takes the input as a table. */
  public Dataset<Row> query(StructType result, QueryFunction function) {
    return compute(result, new QueryJob(function, input.select(Columns.array(arguments))));
  }

  /** Spark computes the columns, in the same generated code as the steps before. */
  private Dataset<Row> overProjection(Operator operator, StructType result) {
    Dataset<Row> projected = input.select(Columns.array(arguments));
    return over(projected).reading(Columns.of(projected)).plan(operator, result, List.of());
  }

  private Dataset<Row> plan(Operator operator, StructType schema, List<LogicalPlan> sides) {
    List<Attribute> added = new ArrayList<>();
    for (StructField field : schema.fields()) {
      added.add(Columns.newAttribute(PREFIX + field.name(), field.dataType(), field.nullable()));
    }
    List<Attribute> sideColumns =
        sides.stream().flatMap(side -> Scala.<Attribute>list(side.output()).stream()).toList();
    List<LogicalPlan> children = new ArrayList<>(List.of(input.queryExecution().analyzed()));
    children.addAll(sides);
    return Shim.dataset(
        input.sparkSession(),
        new StagePlan(
            operator,
            resolve(groups),
            resolve(order),
            resolve(arguments),
            Scala.seq(sideColumns),
            Scala.seq(added),
            Scala.seq(children)));
  }

  private Seq<Expression> resolve(List<Column> columns) {
    return Scala.seq(Columns.resolve(input, columns));
  }
}
