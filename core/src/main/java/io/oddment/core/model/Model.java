package io.oddment.core.model;

import io.oddment.core.OddmentException;
import java.util.List;
import java.util.Map;

/**
 * A model from {@code sigma_fit} or {@code kmeans_fit}. Instances are safe to share between
 * threads.
 *
 * <pre>{@code
 * Verdict verdict = Model.fromJson(json).score(Map.of("level", 31.0));
 * }</pre>
 */
public sealed interface Model permits SigmaModel, KMeansModel {
  /**
   * Reads the text of a {@code model} column.
   *
   * @throws OddmentException if it is damaged or from a newer version
   */
  static Model fromJson(String json) {
    return ModelJson.read(json);
  }

  default String toJson() {
    return ModelJson.write(this);
  }

  /**
   * The columns of {@code group_by}. Choosing the model of a record's group is up to the caller.
   */
  List<String> groupBy();

  /**
   * Judges one record, as the SQL function would.
   *
   * @param record values by column name: numbers, strings, booleans, {@code java.time} values or
   *     null. A field of a struct stands under its dotted name, or in a nested map
   * @throws OddmentException if it lacks a column of the model, or has a value of the wrong kind
   */
  Verdict score(Map<String, ?> record);
}
