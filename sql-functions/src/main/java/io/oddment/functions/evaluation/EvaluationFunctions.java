package io.oddment.functions.evaluation;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.when;
import static org.apache.spark.sql.functions.xxhash64;

import io.oddment.spark.catalyst.binding.Help;
import io.oddment.spark.catalyst.binding.Operands;
import io.oddment.spark.catalyst.binding.Registrar;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.catalyst.column.GroupKeys;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;

/** The scalar and aggregate functions for building and measuring a score. */
public final class EvaluationFunctions {
  private static final String LABEL =
      "\n* label (required) - the truth: BOOLEAN, or a number where 0 is false; NULL is skipped";

  private EvaluationFunctions() {}

  public static void register(Registrar registrar) {
    registrar.function(
        new Help(
            "anomaly_metrics",
            "anomaly_metrics(flag, label) - A struct of tp, fp, fn, tn, precision, recall,"
                + " specificity, npv and f1.",
            "* flag (required) - the detector's verdict" + LABEL,
            "SELECT anomaly_metrics(is_anomaly, level > 100) FROM flagged"),
        operands ->
            operands
                .expectCount(2, 2)
                .expect(0, Labels.EXPECTED, Labels::fits)
                .expect(1, Labels.EXPECTED, Labels::fits)
                .aggregate(
                    Metric.ANOMALY_METRICS,
                    columns -> columns.stream().map(Labels::truth).toList()));
    registrar.function(
        new Help(
            "roc_auc",
            "roc_auc(score, label) - The area under the ROC curve, with ties counted half.",
            "* score (required) - higher is odder; NULL is skipped" + LABEL,
            "SELECT roc_auc(anomaly_score, level > 100) FROM flagged"),
        operands ->
            operands
                .expectCount(2, 2)
                .expectNumber(0)
                .expect(1, Labels.EXPECTED, Labels::fits)
                .aggregate(
                    Metric.ROC_AUC,
                    columns ->
                        List.of(Labels.number(columns.get(0)), Labels.truth(columns.get(1)))));
    registrar.function(
        new Help(
            "label_entropy",
            "label_entropy(label) - The entropy of the labels, in nats.",
            "* label (required) - classes of any type; NULL is skipped",
            "SELECT label_entropy(service) FROM connections"),
        operands ->
            operands
                .expectCount(1, 1)
                .expect(0, "of a type that GROUP BY accepts", Columns::canSort)
                .aggregate(
                    Metric.LABEL_ENTROPY,
                    columns ->
                        List.of(
                            when(
                                columns.get(0).isNotNull(),
                                xxhash64(GroupKeys.bytesOf(columns.get(0)))))));
    registrar.function(
        new Help(
            "match_score",
            "match_score(a, b, ...) - The sum of the arguments, with NULL and NaN counted as 0.",
            "* a, b, ... (required) - numbers or booleans",
            "SELECT match_score(1, 0.5, NULL)"),
        EvaluationFunctions::matchScore);
  }

  private static Operands.Result matchScore(Operands operands) {
    operands.expectCount(1, Integer.MAX_VALUE);
    IntStream.range(0, operands.count())
        .forEach(position -> operands.expect(position, Labels.EXPECTED, Labels::fits));
    return operands.formula(
        columns ->
            columns.stream()
                .map(column -> coalesce(Labels.number(column), lit(0.0)))
                .reduce(Column::plus)
                .orElseThrow());
  }
}
