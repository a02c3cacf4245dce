package io.oddment.expectations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.toSet;

import io.oddment.expectations.check.CheckTypes;
import io.oddment.expectations.result.Result;
import io.oddment.expectations.suite.Suite;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.Call;
import io.oddment.spark.function.Input;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/** {@code validate_suite}: a Great Expectations suite as a query. */
public final class ValidateSuite implements TableFunction, Plugin {
  private static final Parameter<String> SUITE =
      Parameter.text("suite", "the JSON of a Great Expectations suite, or its path")
          .where("JSON or a path", text -> !text.isBlank())
          .required();
  private static final Parameter<String> PARAMETERS =
      Parameter.text(
              "parameters",
              "a JSON object with a value for each $PARAMETER that the suite refers to")
          .orComputed("the suite's own");

  @Override
  public List<TableFunction> tableFunctions() {
    return List.of(this);
  }

  @Override
  public Signature signature() {
    return Signature.of(
        "validate_suite",
        "Runs a Great Expectations suite, and returns a row for each expectation.",
        "SELECT * FROM validate_suite(TABLE(readings), suite => 'examples/suite.json')",
        Result.OUTPUT,
        List.of(Parameters.INPUT, SUITE, PARAMETERS));
  }

  @Override
  public Dataset<Row> plan(Call call) {
    String given = call.get(SUITE);
    Input input = call.input();
    if (!Suite.isJson(given)) {
      call.requirePathAccess(given);
    }
    Suite saved =
        Suite.isJson(given)
            ? Suite.parse(given.getBytes(UTF_8))
            : Suite.read(given, input.rows().sparkSession());
    Suite suite = call.find(PARAMETERS).map(saved::withParameters).orElse(saved);
    return Stage.over(input.rows())
        .reading(InputColumn.columns(columnsRead(suite, input)))
        .query(Result.OUTPUT.schema(), new RunSuite(suite, input.rows().schema()))
        .toDF(Result.OUTPUT.schema().fieldNames());
  }

  /**
   * All the columns, unless the suite plainly names some. An unknown name needs all for its
   * message.
   */
  private static List<InputColumn> columnsRead(Suite suite, Input input) {
    Set<String> named =
        suite.expectations().stream()
            .flatMap(expectation -> expectation.columns().stream())
            .collect(toSet());
    if (suite.expectations().stream().anyMatch(CheckTypes::mayReadAnyColumn)
        || !InputColumn.names(input.columns()).containsAll(named)) {
      return input.columns();
    }
    return input.columns().stream().filter(column -> named.contains(column.name())).toList();
  }

  private record RunSuite(Suite suite, StructType schema) implements Stage.QueryFunction {
    @Override
    public List<InternalRow> run(Dataset<Row> table) {
      return new Validation(table, schema).run(suite).stream().map(Result::toRow).toList();
    }
  }
}
