package io.oddment.spark.catalyst.binding;

import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** What {@code DESCRIBE FUNCTION EXTENDED} shows. */
public record Help(String name, String usage, String arguments, String example) {
  ExpressionInfo toInfo() {
    return new ExpressionInfo(
        "io.oddment.spark.OddmentExtensions",
        null,
        name,
        usage,
        arguments.isEmpty() ? "" : "\n    Arguments:\n" + arguments.indent(6),
        "\n    Examples:\n" + ("> " + example + ";").indent(6),
        "",
        "",
        "",
        "",
        "");
  }
}
