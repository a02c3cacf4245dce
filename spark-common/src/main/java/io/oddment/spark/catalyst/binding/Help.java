package io.oddment.spark.catalyst.binding;

import org.apache.spark.sql.catalyst.expressions.ExpressionInfo;

/** What {@code DESCRIBE FUNCTION EXTENDED} shows. */
public record Help(String name, String usage, String arguments, String columns, String example) {
  /** For a scalar or an aggregate function, which has no columns. */
  public Help(String name, String usage, String arguments, String example) {
    this(name, usage, arguments, "", example);
  }

  ExpressionInfo toInfo() {
    return new ExpressionInfo(
        "io.oddment.spark.OddmentExtensions",
        null,
        name,
        usage,
        section("Arguments", arguments) + section("Columns", columns),
        section("Examples", "> " + example + ";"),
        "",
        "",
        "",
        "",
        "");
  }

  private static String section(String title, String text) {
    return text.isEmpty() ? "" : "\n    " + title + ":\n" + text.indent(6);
  }
}
