package io.oddment.cli;

import static io.oddment.spark.TestSpark.sql;
import static java.util.stream.Collectors.joining;

import io.oddment.core.OddmentException;
import io.oddment.core.Status;
import io.oddment.core.model.Model;
import io.oddment.core.model.Verdict;
import io.oddment.spark.function.Parameter;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.Values;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.ClassUtils;
import org.apache.spark.sql.types.StructField;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What programs can depend on, as facts of one line each. They are cut so that an addition which
 * breaks nobody only adds lines, and any other change loses one.
 */
final class Surface {
  private final List<String> facts = new ArrayList<>();

  private Surface() {}

  /** Needs {@link Calls#createInputs}. */
  static List<String> facts() {
    Surface surface = new Surface();
    Stream.of(Model.class, Verdict.class, Status.class, OddmentException.class)
        .forEach(surface::addClass);
    surface.addCommand(new CommandLine(Main.class).getCommandSpec());
    Plugin.all().stream()
        .flatMap(plugin -> plugin.tableFunctions().stream())
        .forEach(function -> surface.addArguments(function.signature()));
    Calls.ALL.forEach(surface::addColumns);
    for (String call :
        List.of(
            "sigma_bounds(v)",
            "sigma_bounds(v, 2)",
            "is_outlier(1, sigma_bounds(v))",
            "sigma_score(1, sigma_bounds(v))",
            "anomaly_metrics(bad, bad)",
            "roc_auc(v, bad)",
            "label_entropy(g)",
            "match_score(v, w, bad)")) {
      surface.facts.add(
          "sql "
              + call
              + " returns "
              + typeOf(sql("SELECT " + call + " FROM sample").schema().fields()[0]));
    }
    return surface.facts.stream().sorted().distinct().toList();
  }

  private void addClass(Class<?> type) {
    String name = "java " + type.getName();
    facts.add(
        name
            + " is "
            + Modifier.toString(type.getModifiers())
            + (type.isSealed() ? " sealed" : ""));
    Stream.concat(
            ClassUtils.getAllSuperclasses(type).stream(),
            ClassUtils.getAllInterfaces(type).stream())
        .forEach(parent -> facts.add(name + " is a " + parent.getName()));
    Arrays.stream(type.getConstructors()).forEach(each -> addMember(each, each.toGenericString()));
    Arrays.stream(type.getDeclaredMethods())
        .forEach(each -> addMember(each, each.toGenericString()));
    Arrays.stream(type.getDeclaredFields())
        .forEach(each -> addMember(each, each.toGenericString()));
    if (type.isEnum()) {
      for (Object constant : type.getEnumConstants()) {
        facts.add(name + "." + constant + " has the ordinal " + ((Enum<?>) constant).ordinal());
      }
    }
  }

  private void addMember(Member member, String declaration) {
    if (Modifier.isPublic(member.getModifiers()) && !member.isSynthetic()) {
      facts.add("java " + declaration);
    }
  }

  private void addCommand(CommandSpec command) {
    String name = "command " + command.qualifiedName();
    facts.add(
        name
            + " requires "
            + command.requiredArgs().stream().map(each -> each.paramLabel()).toList());
    for (CommandLine.Model.OptionSpec option : command.options()) {
      for (String flag : option.names()) {
        facts.add(
            name
                + " "
                + flag
                + " takes "
                + option.arity()
                + (option.isMultiValue() ? ", repeatedly" : ""));
        if (option.completionCandidates() != null) {
          option
              .completionCandidates()
              .forEach(choice -> facts.add(name + " " + flag + " accepts " + choice));
        }
      }
    }
    command.subcommands().values().forEach(each -> addCommand(each.getCommandSpec()));
  }

  private void addArguments(Signature signature) {
    String name = "sql " + signature.name();
    List<Parameter<?>> parameters = signature.parameters();
    facts.add(name + " starts with " + parameters.get(0).name());
    facts.add(
        name
            + " requires "
            + parameters.stream()
                .filter(each -> each.whenAbsent().equals("required"))
                .map(Parameter::name)
                .sorted()
                .toList());
    for (Parameter<?> parameter : parameters) {
      String argument = name + " " + parameter.name();
      facts.add(argument + " exists");
      if (parameter.fallback() != null) {
        facts.add(argument + " has the " + parameter.whenAbsent());
      }
      Stream<Object> choices =
          parameter.expected().startsWith("one of")
              ? Pattern.compile("'(\\w+)'")
                  .matcher(parameter.expected())
                  .results()
                  .map(choice -> choice.group(1))
              : Stream.of(0, 2, 0.5, 1000, "text", true, Duration.ofDays(1), List.of(1, 1, 1));
      List<String> accepted =
          choices
              .filter(value -> parameter.converter().apply(value).isPresent())
              .map(Values::show)
              .toList();
      accepted.forEach(value -> facts.add(argument + " accepts " + value));
    }
  }

  private void addColumns(String template) {
    String call = template.formatted("sample");
    String columns =
        Arrays.stream(sql("SELECT * FROM " + call).schema().fields())
            .map(field -> field.name() + " " + typeOf(field))
            .collect(joining(", "));
    facts.add("sql " + call.replaceAll("\\s+", " ") + " returns " + columns);
  }

  private static String typeOf(StructField field) {
    return field.dataType().catalogString();
  }
}
