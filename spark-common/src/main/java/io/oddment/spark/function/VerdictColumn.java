package io.oddment.spark.function;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.StringType;
import static org.apache.spark.sql.types.DataTypes.TimestampNTZType;

import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/**
 * The names and types of the columns that detectors add. A {@link Detector} builds its {@link
 * Output} from these, and {@link VerdictColumns} finds them again. Users store the names, so none
 * ever changes.
 */
@SuppressWarnings("ImmutableEnumChecker") // Spark's atomic types are immutable.
public enum VerdictColumn {
  // Of every detector.
  FLAG("is_anomaly", BooleanType),
  SCORE("anomaly_score", DoubleType),
  STATUS("anomaly_status", StringType),
  REASON("anomaly_reason", StringType),
  STRENGTH("anomaly_strength", DoubleType),
  KIND("anomaly_kind", StringType),

  // A band.
  EXPECTED("expected_value", DoubleType),
  LOWER("lower_bound", DoubleType),
  UPPER("upper_bound", DoubleType),

  // Clusters.
  CLUSTER("cluster_id", IntegerType),
  CLUSTER_DISTANCE("cluster_distance", DoubleType),
  THRESHOLD("anomaly_threshold", DoubleType),

  // Series.
  RULE("anomaly_rule", StringType),
  SUSPECT("is_suspect", BooleanType),
  ORDER("arima_order", StringType),
  PREVIOUS_VALUE("previous_value", DoubleType),
  PREVIOUS_STATE("previous_level_state", IntegerType),
  STATE("level_state", IntegerType),
  PROBABILITY("anomaly_probability", DoubleType),

  // The metrics of a table.
  PERIOD_START("period_start", TimestampNTZType),
  COLUMN_NAME("column_name", StringType),
  METRIC("metric", StringType),
  METRIC_DETAIL("metric_detail", StringType),
  METRIC_VALUE("metric_value", DoubleType),
  BASELINE_VALUE("baseline_value", DoubleType);

  /** What {@code details => true} adds, after all the others. */
  public static final List<VerdictColumn> DETAILS = List.of(STRENGTH, KIND);

  /** These say what was judged, as the input's columns do for other detectors. */
  public static final List<VerdictColumn> MEASURE =
      List.of(PERIOD_START, COLUMN_NAME, METRIC, METRIC_DETAIL, METRIC_VALUE);

  private final String label;
  private final DataType type;

  VerdictColumn(String label, DataType type) {
    this.label = label;
    this.type = type;
  }

  /** The name without a prefix. */
  public String label() {
    return label;
  }

  public DataType type() {
    return type;
  }

  StructField field() {
    return DataTypes.createStructField(label, type, mayBeNull());
  }

  /** What stands before this column's name in a longer one, in any letter case. */
  public Optional<String> prefixIn(String name) {
    int start = name.length() - label.length();
    return name.regionMatches(true, start, label, 0, label.length())
        ? Optional.of(name.substring(0, start))
        : Optional.empty();
  }

  private boolean mayBeNull() {
    return this != FLAG && this != STATUS && this != SUSPECT && this != METRIC;
  }
}
