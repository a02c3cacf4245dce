package io.oddment.cli;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;

import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Signature;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the Python function that calls a table function, from its declaration. */
final class PythonSource {
  static final String HEADER =
      "# Generated from the Java declarations by PythonFunctionsTest. Do not edit.\n";

  private static final int WIDTH = 100;
  private static final Set<String> KEYWORDS =
      Set.of(
          "and", "as", "class", "for", "from", "global", "if", "import", "in", "is", "lambda",
          "not", "or", "pass", "with");

  private PythonSource() {}

  static String index(List<String> names) {
    return HEADER
        + "\n"
        + names.stream()
            .map(name -> "from oddment._functions." + name + " import " + name + "\n")
            .collect(joining())
        + names.stream()
            .map(name -> "    \"" + name + "\",\n")
            .collect(joining("", "\n__all__ = [\n", "]\n"));
  }

  static String of(Signature signature) {
    List<Parameter<?>> parameters = signature.parameters();
    boolean hasInput = parameters.get(0).equals(Parameters.INPUT);
    List<String> declared =
        parameters.stream()
            .map(each -> declare(each, signature))
            .collect(toCollection(ArrayList::new));
    List<String> described =
        parameters.stream()
            .map(each -> nameOf(each) + ": " + each.description() + " (" + each.whenAbsent() + ").")
            .collect(toCollection(ArrayList::new));
    if (!hasInput) {
      declared.add("spark: SparkSession | None = None");
      described.add("spark: the session (default the active one).");
    }
    if (declared.size() > 1) {
      declared.add(1, "*");
    }
    String function =
        "def "
            + signature.name()
            + "(\n"
            + declared.stream().map(line -> "    " + line + ",\n").collect(joining())
            + ") -> DataFrame:\n"
            + wrap("\"\"\"" + escaped(signature.summary()), 4, 4)
            + "\n    Args:\n"
            + described.stream().map(line -> wrap(escaped(line), 8, 12)).collect(joining())
            + "    \"\"\"\n    arguments = {\n"
            + parameters.stream()
                .map(each -> "        \"" + each.name() + "\": " + nameOf(each) + ",\n")
                .collect(joining())
            + "    }\n    return call(\""
            + signature.name()
            + "\", arguments"
            + (hasInput ? "" : ", spark")
            + ")\n";
    return HEADER + "\n" + imports(String.join(" ", declared)) + "\n\n" + function;
  }

  private static String imports(String declared) {
    Map<String, List<String>> modules =
        new TreeMap<>(
            Map.of(
                "collections.abc",
                List.of("Mapping", "Sequence"),
                "datetime",
                List.of("date", "timedelta"),
                "os",
                List.of("PathLike"),
                "typing",
                List.of("Any", "Literal")));
    StringBuilder lines = new StringBuilder();
    modules.forEach(
        (module, names) -> {
          String used =
              names.stream()
                  .filter(name -> declared.matches(".*[:|,] " + name + "\\b.*"))
                  .collect(joining(", "));
          lines.append(used.isEmpty() ? "" : "from " + module + " import " + used + "\n");
        });
    return lines
        + (lines.isEmpty() ? "" : "\n")
        + "from pyspark.sql import DataFrame"
        + (declared.contains("SparkSession") ? ", SparkSession" : "")
        + "\n\nfrom oddment._calls import call\n";
  }

  /** A model can stand in for arguments that are otherwise required. The function checks those. */
  private static String declare(Parameter<?> parameter, Signature signature) {
    boolean required =
        parameter.whenAbsent().equals("required")
            && (parameter.equals(Parameters.INPUT)
                || signature
                    .find("model")
                    .filter(model -> !model.whenAbsent().equals("required"))
                    .isEmpty());
    return nameOf(parameter) + ": " + typeOf(parameter) + (required ? "" : " | None = None");
  }

  private static String nameOf(Parameter<?> parameter) {
    return parameter.equals(Parameters.INPUT)
        ? "df"
        : parameter.name() + (KEYWORDS.contains(parameter.name()) ? "_" : "");
  }

  /** A declaration has no type but the values that it accepts, so it is asked about some. */
  private static String typeOf(Parameter<?> parameter) {
    String expected = parameter.expected();
    if (expected.startsWith("TABLE(")) {
      return "DataFrame";
    } else if (expected.startsWith("one of '")) {
      return "Literal[" + expected.substring("one of ".length()).replace('\'', '"') + "]";
    }
    Map<String, Boolean> types = new LinkedHashMap<>();
    types.put("bool", accepts(parameter, true));
    types.put("float", accepts(parameter, 0.5, 0.95, 2.5));
    types.put("int", !types.get("float") && accepts(parameter, 0, 1, 2, 10, 100));
    types.put("DataFrame", expected.contains("TABLE("));
    types.put("timedelta", accepts(parameter, Duration.ofDays(1)));
    types.put(
        "date",
        accepts(parameter, "2024-01-31 08:30:00") && !accepts(parameter, "text", "yyyy-MM-dd"));
    types.put("str", accepts(parameter, "text", "1 day", "2024-01-31 08:30:00"));
    types.put(
        "PathLike[str]",
        parameter.description().matches("(?s).*\\b(path|file|folder)s?\\b.*")
            && accepts(parameter, "/a/b")
            && !accepts(parameter, List.of("a")));
    types.put("Mapping[str, Any]", parameter.description().contains("JSON"));
    List<String> elements = new ArrayList<>();
    if (accepts(parameter, List.of("text"))) {
      elements.add("str");
    }
    if (accepts(parameter, List.of(0.5), List.of(2), List.of(1, 1, 1))) {
      elements.add(accepts(parameter, List.of(0.5)) ? "float" : "int");
    }
    types.put("Sequence[" + String.join(" | ", elements) + "]", !elements.isEmpty());
    String union = types.keySet().stream().filter(types::get).collect(joining(" | "));
    return union.isEmpty() ? "str" : union;
  }

  private static boolean accepts(Parameter<?> parameter, Object... values) {
    return Stream.of(values).anyMatch(value -> parameter.converter().apply(value).isPresent());
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\"\"", "\\\"\\\"");
  }

  private static String wrap(String text, int first, int later) {
    List<String> lines = new ArrayList<>();
    String line = " ".repeat(first - 1);
    for (String word : text.split("\\s+", -1)) {
      if (line.length() + word.length() >= WIDTH) {
        lines.add(line);
        line = " ".repeat(later - 1);
      }
      line += " " + word;
    }
    lines.add(line);
    return String.join("\n", lines) + "\n";
  }
}
