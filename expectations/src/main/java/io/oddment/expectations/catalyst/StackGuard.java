package io.oddment.expectations.catalyst;

import io.oddment.spark.catalyst.version.CaseClass;
import io.oddment.spark.catalyst.version.Scala;
import io.oddment.spark.catalyst.version.Shim;
import io.oddment.spark.function.QueryException;
import java.io.Serializable;
import java.util.List;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeBlock;
import org.apache.spark.sql.catalyst.expressions.codegen.CodeGenerator;
import org.apache.spark.sql.catalyst.expressions.codegen.CodegenContext;
import org.apache.spark.sql.catalyst.expressions.codegen.ExprCode;
import org.apache.spark.sql.catalyst.expressions.codegen.JavaCode;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/**
 * An expression that has its child's value, but turns an overflow of the stack into an ordinary
 * error. Spark ends the JVM of a task that overflows.
 */
public final class StackGuard extends Expression implements CaseClass, Serializable {
  private static final long serialVersionUID = 1;

  private final Expression child;

  public StackGuard(Expression child) {
    this.child = child;
  }

  public static Column around(Column column) {
    return Shim.column(new StackGuard(Shim.expression(column)));
  }

  /** It has no cause, since Spark looks for fatal errors among the causes too. */
  public static QueryException overflow() {
    return new QueryException(
        "A pattern, a schema or a condition goes deeper than Java's stack allows. Repeat a class"
            + " such as [ab]* and not a group such as (a|b)*, remove a $ref that leads only to"
            + " itself, or give Java a larger stack with -Xss.");
  }

  @Override
  public @Nullable Object eval(InternalRow row) {
    try {
      return child.eval(row);
    } catch (StackOverflowError tooDeep) {
      throw overflow();
    }
  }

  @Override
  public ExprCode doGenCode(CodegenContext context, ExprCode result) {
    ExprCode inner = child.genCode(context);
    String before =
        String.join(
            "\n",
            "boolean " + result.isNull() + " = true;",
            CodeGenerator.javaType(dataType())
                + " "
                + result.value()
                + " = "
                + CodeGenerator.defaultValue(dataType(), false)
                + ";",
            "try {\n");
    String after =
        String.join(
            "\n",
            "\n" + result.isNull() + " = " + inner.isNull() + ";",
            result.value() + " = " + inner.value() + ";",
            "} catch (StackOverflowError " + context.freshName("tooDeep") + ") {",
            "throw " + StackGuard.class.getName() + ".overflow();",
            "}");
    return new ExprCode(
        new CodeBlock(
            Scala.seq(List.of(before, after)), Scala.<JavaCode>seq(List.of(inner.code()))),
        result.isNull(),
        result.value());
  }

  @Override
  public DataType dataType() {
    return child.dataType();
  }

  @Override
  public boolean nullable() {
    return child.nullable();
  }

  @Override
  public boolean foldable() {
    return child.foldable();
  }

  /** Names of columns and messages show the child alone. */
  @Override
  public String sql() {
    return child.sql();
  }

  @Override
  public scala.collection.immutable.List<Expression> children() {
    return Scala.seq(List.of(child));
  }

  // Scala 2.12 declares the first of these two, and 2.13 the second.
  @SuppressWarnings("MissingOverride")
  public Expression withNewChildrenInternal(scala.collection.IndexedSeq<Expression> only) {
    return new StackGuard(only.head());
  }

  @SuppressWarnings("MissingOverride")
  public Expression withNewChildrenInternal(
      scala.collection.immutable.IndexedSeq<Expression> only) {
    return new StackGuard(only.head());
  }

  @Override
  public List<Object> fields() {
    return List.of(child);
  }

  @Override
  public boolean equals(Object other) {
    return hasSameFields(other);
  }

  @Override
  public int hashCode() {
    return fields().hashCode();
  }
}
