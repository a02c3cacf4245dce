package io.oddment.cli;

import static java.util.stream.Collectors.joining;

import io.oddment.spark.function.Output;
import io.oddment.spark.function.OutputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.Comparator;

/** Writes the reference's section of each table function from its declaration. */
final class ReferenceText {
  private ReferenceText() {}

  static String sections() {
    return Plugin.all().stream()
        .flatMap(plugin -> plugin.tableFunctions().stream())
        .map(TableFunction::signature)
        .sorted(Comparator.comparing(Signature::name))
        .map(ReferenceText::section)
        .collect(joining("\n"));
  }

  private static String section(Signature signature) {
    return """
    ### %s

    %s

    | argument | if left out | meaning |
    |---|---|---|
    %s
    | column | type | meaning |
    |---|---|---|
    %s
    ```sql
    %s;
    ```
    """
        .formatted(
            signature.name(),
            signature.summary(),
            signature.parameters().stream().map(ReferenceText::argumentRow).collect(joining()),
            signature.output().entries().stream().map(ReferenceText::columnRow).collect(joining()),
            signature.example());
  }

  private static String argumentRow(Parameter<?> parameter) {
    return row("`" + parameter.name() + "`", parameter.whenAbsent(), parameter.description());
  }

  /** The name is bold, since tools take each row that starts with plain code for an argument. */
  private static String columnRow(Output.Entry entry) {
    OutputColumn column = entry.column();
    return row(
        column instanceof OutputColumn.Run ? column.name() : "**`" + column.name() + "`**",
        // Markdown would take the <STRING> of an array's type for a tag.
        column.sqlType().replace("<", "\\<"),
        entry.description());
  }

  private static String row(String... cells) {
    return "| " + String.join(" | ", cells) + " |\n";
  }
}
