package io.oddment.cli.report;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.not;
import static org.apache.spark.sql.functions.rand;
import static org.apache.spark.sql.types.DataTypes.BooleanType;

import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Point;
import io.oddment.core.kmeans.Profile;
import io.oddment.functions.kmeans.UsedFeatures;
import io.oddment.spark.catalyst.column.Columns;
import io.oddment.spark.function.InputColumn;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/** Projects a sample of clustered rows onto its first two principal components. */
final class ClusterMap {
  private static final int MOST_FEATURES = 200;
  private static final int NORMAL_DOTS = 5_000;
  private static final int FLAGGED_DOTS = 1_500;
  private static final int POWER_ITERATIONS = 100;
  private static final int FIRST_FEATURE = 3;

  private ClusterMap() {}

  static List<InputColumn> usable(List<InputColumn> columns) {
    return columns.stream()
        .filter(
            column -> column.isNumeric() || column.isText() || column.type().equals(BooleanType))
        .limit(MOST_FEATURES)
        .toList();
  }

  static List<Column> workingColumns(List<InputColumn> features) {
    return IntStream.range(0, features.size())
        .mapToObj(
            i ->
                (features.get(i).isNumeric()
                        ? Columns.finiteOrNull(features.get(i).column())
                        : ReportData.shortText(features.get(i).column()))
                    .as("feature" + i))
        .toList();
  }

  static ReportData.@Nullable Scatter project(
      Dataset<Row> rows,
      Subject subject,
      List<InputColumn> features,
      ReportData.Totals totals,
      List<String> notes) {
    List<Column> columns =
        new ArrayList<>(
            List.of(col("cluster"), Report.FLAG, coalesce(Report.REASON, lit("Flagged."))));
    IntStream.range(0, features.size()).forEach(i -> columns.add(col("feature" + i)));
    Dataset<Row> clustered = rows.where(col("cluster").isNotNull());
    List<Row> sample =
        new ArrayList<>(
            clustered
                .where(not(Report.FLAG))
                .orderBy(rand(1))
                .limit(NORMAL_DOTS)
                .select(Columns.array(columns))
                .collectAsList());
    sample.addAll(
        clustered
            .where(Report.FLAG)
            .orderBy(Report.SCORE.desc())
            .limit(FLAGGED_DOTS)
            .select(Columns.array(columns))
            .collectAsList());
    List<Integer> used = withoutIdentifiers(clustered, features, subject);
    if (sample.size() < 2 || used.isEmpty()) {
      return null;
    }
    if (sample.size() < totals.rows()) {
      notes.add(
          String.format(
              Locale.US,
              "The cluster map shows %,d of %,d rows: up to %,d normal ones at random, and up to"
                  + " %,d anomalies with the highest scores.",
              sample.size(),
              totals.rows(),
              NORMAL_DOTS,
              FLAGGED_DOTS));
    }
    if (features.size() == MOST_FEATURES) {
      notes.add("The cluster map uses only the first " + MOST_FEATURES + " features.");
    }
    List<String> dimensions = new ArrayList<>();
    double[][] vectors = encode(sample, features, used, dimensions);
    double[][] coordinates = new double[2][];
    List<String> axes =
        List.of(
            extractComponent(vectors, dimensions, coordinates, 0),
            extractComponent(vectors, dimensions, coordinates, 1));
    return new ReportData.Scatter(
        axes,
        IntStream.range(0, sample.size())
            .mapToObj(
                i ->
                    new ReportData.Dot(
                        (float) coordinates[0][i],
                        (float) coordinates[1][i],
                        sample.get(i).getInt(0),
                        sample.get(i).getBoolean(1) ? sample.get(i).getString(2) : null))
            .toList());
  }

  /**
   * The positions of the features that count. The detector leaves identifiers out when it picks
   * features, but its record still names them. They show in all the rows, and not in a sample.
   */
  private static List<Integer> withoutIdentifiers(
      Dataset<Row> rows, List<InputColumn> features, Subject subject) {
    List<Integer> all = IntStream.range(0, features.size()).boxed().toList();
    if (subject.hasNamedFeatures()) {
      return all;
    }
    List<String> kept =
        UsedFeatures.among(
            rows,
            all.stream().map(i -> features.get(i).with(col("feature" + i))).toList(),
            subject.parameters);
    return all.stream().filter(i -> kept.contains(features.get(i).name())).toList();
  }

  /** Standardised and centred vectors, encoded as the detector encodes rows. */
  private static double[][] encode(
      List<Row> sample, List<InputColumn> features, List<Integer> used, List<String> dimensions) {
    List<Integer> numbers = used.stream().filter(i -> features.get(i).isNumeric()).toList();
    List<Integer> texts = used.stream().filter(i -> !features.get(i).isNumeric()).toList();
    List<Observation> observations =
        sample.stream()
            .map(
                row -> {
                  Observation observation = new Observation(numbers.size(), texts.size());
                  Arrays.setAll(
                      observation.numbers,
                      n ->
                          requireNonNullElse(
                              row.<Double>getAs(FIRST_FEATURE + numbers.get(n)), Double.NaN));
                  Arrays.setAll(
                      observation.categories, t -> row.getString(FIRST_FEATURE + texts.get(t)));
                  return observation;
                })
            .toList();
    Profile profile = new Profile(numbers.size(), texts.size(), new int[0]);
    observations.forEach(row -> profile.add(row, 1));
    FeatureSpace space =
        profile
            .plan(
                numbers.stream().map(i -> features.get(i).name()).toList(),
                texts.stream().map(i -> features.get(i).name()).toList(),
                0)
            .space();
    space.numbers().forEach(number -> dimensions.add(number.name()));
    space
        .categories()
        .forEach(
            category ->
                IntStream.range(0, category.slots())
                    .forEach(slot -> dimensions.add(category.label(slot))));
    double[] mean = space.mean();
    Point point = space.newPoint();
    return observations.stream()
        .map(
            observation -> {
              space.encode(observation, point);
              return MathArrays.ebeSubtract(space.dense(point), mean);
            })
        .toArray(double[][]::new);
  }

  /**
   * Finds the direction of most variance by power iteration, takes it out of the vectors, and names
   * it.
   */
  private static String extractComponent(
      double[][] vectors, List<String> dimensions, double[][] coordinates, int axis) {
    RealMatrix data = new Array2DRowRealMatrix(vectors, false);
    double[] direction = new Random(axis).doubles(dimensions.size()).toArray();
    for (int iteration = 0; iteration < POWER_ITERATIONS; iteration++) {
      double[] next = data.preMultiply(data.operate(direction));
      direction =
          MathArrays.scale(1 / Math.max(Double.MIN_NORMAL, MathArrays.safeNorm(next)), next);
    }
    double[] found = direction;
    coordinates[axis] = data.operate(found);
    Arrays.setAll(
        vectors,
        i -> MathArrays.ebeSubtract(vectors[i], MathArrays.scale(coordinates[axis][i], found)));
    return IntStream.range(0, found.length)
        .boxed()
        .sorted(Comparator.comparingDouble(d -> -Math.abs(found[d])))
        .limit(3)
        .map(dimensions::get)
        .collect(joining(", ", "Component " + (axis + 1) + ", mostly ", ""));
  }
}
