package io.oddment.cli;

import static io.oddment.spark.TestSpark.sql;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.spark.function.Output;
import io.oddment.spark.function.OutputColumn;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every table function returns the columns that it declares, by name, type and order. */
class OutputColumnsTest {
  /** The type of the column t, by which the calls order their rows. */
  private static final String TIME_TYPE = "BIGINT";

  @BeforeAll
  static void createInputs() {
    Calls.createInputs();
  }

  static List<String> functions() {
    return signatures().map(Signature::name).toList();
  }

  @ParameterizedTest
  @MethodSource("functions")
  void eachCallReturnsTheDeclaredColumns(String function) {
    Signature signature = signatureOf(function);
    List<String> calls = callsOf(signature);
    assertThat(calls).as("the calls of %s in Calls", function).isNotEmpty();
    for (String call : calls) {
      List<String> declared =
          signature.output().entries().stream()
              .filter(entry -> comesWith(entry, call))
              .flatMap(entry -> expected(entry.column(), call).stream())
              .toList();
      assertThat(columnsOf(call)).as(call).containsExactlyElementsOf(declared);
    }
  }

  @ParameterizedTest
  @MethodSource("functions")
  void eachConditionalColumnHasACallWithItAndOneWithout(String function) {
    Signature signature = signatureOf(function);
    List<String> calls = callsOf(signature);
    for (Output.Entry entry : signature.output().entries()) {
      if (entry.condition() != null) {
        assertThat(calls)
            .as(entry.column().name())
            .anyMatch(call -> comesWith(entry, call))
            .anyMatch(call -> !comesWith(entry, call));
      }
    }
  }

  private static Stream<Signature> signatures() {
    return Plugin.all().stream()
        .flatMap(plugin -> plugin.tableFunctions().stream())
        .map(TableFunction::signature);
  }

  private static Signature signatureOf(String function) {
    return signatures().filter(each -> each.name().equals(function)).findFirst().orElseThrow();
  }

  /** The shared calls and one without a label, each also with details if it can have them. */
  private static List<String> callsOf(Signature signature) {
    List<String> plain =
        Stream.concat(Calls.ALL.stream(), Stream.of("kmeans_evaluate(TABLE(%1$s), k => array(2))"))
            .filter(template -> Calls.functionOf(template).equals(signature.name()))
            .map(template -> template.formatted("sample"))
            .toList();
    List<String> calls = new ArrayList<>(plain);
    if (signature.parameters().contains(Parameters.DETAILS)) {
      plain.forEach(call -> calls.add(call.replaceFirst("\\)$", ", details => true)")));
    }
    return calls;
  }

  private static boolean comesWith(Output.Entry entry, String call) {
    String condition = entry.condition();
    return condition == null || call.contains(", " + condition);
  }

  private static List<String> expected(OutputColumn column, String call) {
    if (!(column instanceof OutputColumn.Run)) {
      return List.of(column.name() + " " + column.sqlType().replace(Output.TIME_TYPE, TIME_TYPE));
    }
    return switch (column.name()) {
      case "the input's columns" -> columnsOf("sample");
      case "the group_by columns" -> call.contains("group_by") ? List.of("g INT") : List.of();
      case "the order_by column" -> List.of("t " + TIME_TYPE);
      case "the key columns" -> List.of("g INT", "t " + TIME_TYPE);
      case "the time column" -> List.of("t TIMESTAMP");
      case "the value column" -> List.of("v DOUBLE");
      case "the file's columns" ->
          List.of("Station STRING", "Time TIMESTAMP", "Level DOUBLE", "Battery DOUBLE");
      default -> throw new AssertionError("Say here what a call gives for " + column.name());
    };
  }

  private static List<String> columnsOf(String source) {
    return Stream.of(sql("SELECT * FROM " + source).schema().fields())
        .map(field -> field.name() + " " + typeOf(field))
        .toList();
  }

  /** The fields of a struct come from the input, so no declaration lists them. */
  private static String typeOf(StructField field) {
    return field.dataType() instanceof StructType ? "STRUCT" : field.dataType().sql();
  }
}
