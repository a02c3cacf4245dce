package io.oddment.functions.kmeans;

import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.StringType;

import com.fasterxml.jackson.databind.JsonNode;
import io.oddment.core.kmeans.Scaling;
import io.oddment.core.kmeans.Scoring;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.stage.Stage;
import io.oddment.spark.function.InputColumn;
import io.oddment.spark.function.Parameter;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;

/**
 * Tells which of the columns that a fit picked by itself it keeps, since they are no identifiers.
 */
public final class UsedFeatures {
  private UsedFeatures() {}

  /**
   * Reads the rows once, and returns the names of the columns that a fit on them keeps.
   *
   * @param arguments those that the detector recorded
   */
  public static List<String> among(
      Dataset<Row> rows, List<InputColumn> columns, JsonNode arguments) {
    Scaling scaling =
        Fitter.scalingOf(
            recorded(arguments, KMeansArguments.SCORING).orElse(Scoring.MASS),
            recorded(arguments, KMeansArguments.ENGINE).orElse(Fitter.Engine.CORESET));
    return KMeansArguments.stage(rows, List.of(), lit(null), columns)
        .fit(
            new StructType().add("name", StringType),
            new ListNames(Features.of(columns, Features.FIRST_FEATURE, true), scaling))
        .collectAsList()
        .stream()
        .map(row -> row.getString(0))
        .toList();
  }

  static Set<String> namesIn(JavaRDD<Fields> rows, Features features, Scaling scaling) {
    Features kept = Profiles.withoutIdentifiers(new ReferenceRows(rows, features, 0), scaling);
    Set<String> names = new HashSet<>(kept.numberNames());
    names.addAll(kept.categoryNames());
    return names;
  }

  private static <T> Optional<T> recorded(JsonNode arguments, Parameter<T> parameter) {
    return parameter.converter().apply(arguments.path(parameter.name()).asText());
  }

  private record ListNames(Features features, Scaling scaling) implements Stage.FitFunction {
    @Override
    public List<InternalRow> fit(JavaRDD<Fields> rows) {
      return namesIn(rows, features, scaling).stream().map(name -> Rows.of(name)).toList();
    }
  }
}
