package io.oddment.spark.catalyst.binding;

import io.oddment.spark.catalyst.aggregate.Accumulation;
import io.oddment.spark.catalyst.aggregate.Accumulator;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.version.Scala;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.NamedArgumentExpression;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NullType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The positional arguments of a scalar or aggregate function, and the ways to compute on them. */
public final class Operands {
  private final Help help;
  private final List<Expression> expressions;

  /** An expression that a function returns. */
  public static final class Result {
    final Expression expression;

    private Result(Expression expression) {
      this.expression = expression;
    }
  }

  Operands(Help help, List<Expression> expressions) {
    this.help = help;
    this.expressions = expressions;
  }

  public int count() {
    return expressions.size();
  }

  public DataType type(int position) {
    return expressions.get(position).dataType();
  }

  /** The value of a constant, as {@link Argument} describes it. */
  public @Nullable Object constant(int position) {
    return Arguments.valueOf(expressions.get(position));
  }

  public Operands expectCount(int least, int most) {
    if (count() < least || count() > most) {
      throw error("it was given " + count() + (count() == 1 ? " argument" : " arguments"));
    }
    if (expressions.stream().anyMatch(NamedArgumentExpression.class::isInstance)) {
      throw error("its arguments go by position, not by name");
    }
    return this;
  }

  /** Checks the type of an argument. A bare NULL passes as any type. */
  public Operands expect(int position, String expected, Predicate<DataType> fits) {
    DataType type = type(position);
    if (!(type instanceof NullType) && !fits.test(type)) {
      throw error(
          "argument "
              + (position + 1)
              + " must be "
              + expected
              + ", but "
              + expressions.get(position).sql()
              + " is "
              + type.sql());
    }
    return this;
  }

  public Operands expectNumber(int position) {
    return expect(position, "a number", NumericType.class::isInstance);
  }

  public RuntimeException error(String problem) {
    return AnalysisErrors.raise(help.name() + ": " + problem + ". Usage: " + help.usage());
  }

  /** A formula over the arguments, each of which it may use more than once. */
  public Result formula(Function<List<Column>, Column> formula) {
    List<Expression> resolved = resolve(columns -> List.of(formula.apply(columns)));
    return new Result(resolved.get(0));
  }

  /** An aggregate over formulas of the arguments. */
  public Result aggregate(Accumulator.Kind kind, Function<List<Column>, List<Column>> inputs) {
    return new Result(new Accumulation(kind, Scala.seq(resolve(inputs)), 0, 0));
  }

  /** One of Catalyst's expressions over a formula of the arguments. */
  public Result expression(Function<List<Column>, Column> input, UnaryOperator<Expression> outer) {
    return new Result(outer.apply(formula(input).expression));
  }

  /** Resolves columns written over stand-ins, then puts the arguments in the stand-ins' places. */
  private List<Expression> resolve(Function<List<Column>, List<Column>> columns) {
    StructType schema = new StructType();
    for (int i = 0; i < count(); i++) {
      schema = schema.add("operand" + i, type(i), expressions.get(i).nullable());
    }
    Dataset<Row> standIns = SparkSession.active().createDataFrame(List.<Row>of(), schema);
    List<Attribute> attributes = Columns.attributes(standIns);
    return Columns.resolve(standIns, columns.apply(Columns.of(standIns))).stream()
        .map(
            expression ->
                expression.transformUp(
                    Scala.total(
                        node ->
                            attributes.contains(node)
                                ? expressions.get(attributes.indexOf(node))
                                : node)))
        .toList();
  }
}
