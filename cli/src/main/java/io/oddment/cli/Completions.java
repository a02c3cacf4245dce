package io.oddment.cli;

import io.oddment.spark.function.Parameters;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.Signature;
import io.oddment.spark.function.TableFunction;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.sql.functions;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;

/** Completes the names of table functions and, inside a call, those of its arguments. */
final class Completions implements Completer {
  /** A string, a name with its opening parenthesis, or a closing one. */
  private static final Pattern TOKEN = Pattern.compile("'(?:[^'\\\\]|\\\\.)*+'|(\\w*)\\s*\\(|\\)");

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String text : after(line.line().substring(0, line.cursor()))) {
      candidates.add(
          new Candidate(text, text.replaceAll("\\W+$", ""), null, null, null, null, false));
    }
  }

  /** Everything that could come at the end of a text. JLine keeps what fits the word so far. */
  static List<String> after(String text) {
    Deque<String> open = new ArrayDeque<>();
    TOKEN
        .matcher(text)
        .results()
        .forEach(
            token -> {
              if (token.group(1) != null) {
                open.push(token.group(1));
              } else if (token.group().equals(")")) {
                open.poll();
              }
            });
    List<Signature> functions = functions();
    return functions.stream()
        .filter(function -> function.name().equalsIgnoreCase(open.peek()))
        .findFirst()
        .map(
            function ->
                function.parameters().stream()
                    .map(
                        argument ->
                            argument.equals(Parameters.INPUT) ? "TABLE(" : argument.name() + " => ")
                    .toList())
        .orElseGet(() -> functions.stream().map(function -> function.name() + "(").toList());
  }

  static List<Signature> functions() {
    return Plugin.all().stream()
        .flatMap(plugin -> plugin.tableFunctions().stream())
        .map(TableFunction::signature)
        .toList();
  }
}
