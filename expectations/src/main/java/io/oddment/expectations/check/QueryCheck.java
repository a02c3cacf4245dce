package io.oddment.expectations.check;

import com.fasterxml.jackson.databind.node.LongNode;
import io.oddment.expectations.catalyst.ReadOnly;
import io.oddment.expectations.kwargs.Kwargs;
import io.oddment.expectations.result.Outcome;
import io.oddment.expectations.result.ResultFormat;
import io.oddment.expectations.scan.Step;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.column.Columns;
import java.util.List;
import java.util.regex.Pattern;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/** {@code UnexpectedRowsExpectation}: a query that must return no row. */
final class QueryCheck {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{\\{|}}|\\{batch}");

  private QueryCheck() {}

  static Step<Outcome> of(Kwargs kwargs) {
    String text = kwargs.text("unexpected_rows_query").replaceFirst("[;\\s]+$", "");
    ResultFormat format = kwargs.format();
    // As in Python's str.format, a doubled brace stands for one.
    Dataset<Row> found =
        ReadOnly.query(
            kwargs.rowsInScope(),
            batch ->
                PLACEHOLDER
                    .matcher(text)
                    .replaceAll(
                        match ->
                            match.group().equals("{batch}") ? batch : match.group().substring(1)));
    return Step.apart(
        () -> {
          long count = found.count();
          Outcome outcome = Outcome.observed(count == 0, LongNode.valueOf(count));
          if (format.level() != ResultFormat.Level.COMPLETE) {
            return outcome;
          }
          List<Row> rows =
              found.select(Json.of(Columns.of(found))).takeAsList(ResultFormat.MOST_LISTED);
          return outcome.detail(
              "unexpected_rows", rows.stream().map(row -> Json.parse(row.getString(0))).toList());
        });
  }
}
