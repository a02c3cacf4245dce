package io.oddment.core.kmeans;

import static java.util.stream.Collectors.joining;

import io.oddment.core.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Words the reason for a flag, from the original columns that add most to the score. */
public final class Explanation {
  private static final int MOST_COLUMNS = 3;
  private static final double LEAST_SHARE_OF_LARGEST = 0.25;
  private static final int LONGEST_VALUE = 60;

  private Explanation() {}

  /** Explains the point that the scorer saw last. */
  public static String of(
      FeatureSpace space,
      Clusters clusters,
      Scorer scorer,
      Observation row,
      Point point,
      double score,
      double threshold) {
    double[] parts =
        IntStream.range(0, row.numbers.length + row.categories.length)
            .mapToDouble(feature -> scorer.contribution(point, feature))
            .toArray();
    double largest = Arrays.stream(parts).max().orElse(0);
    String columns =
        IntStream.range(0, parts.length)
            .filter(feature -> parts[feature] >= LEAST_SHARE_OF_LARGEST * largest)
            .boxed()
            .sorted(Comparator.comparingDouble(feature -> -parts[feature]))
            .limit(MOST_COLUMNS)
            .map(
                feature ->
                    feature < row.numbers.length
                        ? number(
                            space.numbers().get(feature),
                            row.numbers[feature],
                            clusters.centers()[scorer.mainContributor(point, feature)][feature])
                        : category(
                            space, clusters, scorer, feature - row.numbers.length, row, point))
            .collect(joining(" and "));
    return columns
        + ", so the score of "
        + Wording.estimateBeside(score, threshold)
        + " is above the limit of "
        + Wording.estimateBeside(threshold, score)
        + ".";
  }

  /** Takes one centre's coordinate, since a mean of several would include the row's own clump. */
  private static String number(NumberFeature feature, double value, double typical) {
    double usual = feature.restore(typical);
    // Restoring a centre at zero leaves rounding noise, which would read as a real number.
    double shown = Math.abs(usual) < 1e-9 * feature.scale() ? 0 : usual;
    return feature.name()
        + " is "
        + (Double.isNaN(value) ? "missing" : Wording.numberBeside(value, shown))
        + " (similar rows: "
        + Wording.numberBeside(shown, value)
        + ")";
  }

  private static String category(
      FeatureSpace space,
      Clusters clusters,
      Scorer scorer,
      int index,
      Observation row,
      Point point) {
    CategoryFeature feature = space.categories().get(index);
    String value = row.categories[index];
    int slot = point.slots[index];
    String shown = value == null ? "NULL" : Wording.quoted(value, LONGEST_VALUE);
    if (slot == feature.slots()) {
      return feature.name() + " is " + shown + " (never seen)";
    }
    double nearby =
        scorer.overNeighbors(center -> space.share(clusters.centers()[center], index, slot));
    // The rows near a rare value mostly share it, which would make it sound ordinary.
    double overall = feature.shares()[slot];
    BigDecimal percent =
        BigDecimal.valueOf(100 * Math.min(nearby, overall)).round(new MathContext(2));
    return feature.name()
        + " is "
        + shown
        + " ("
        + (slot == feature.values().size() ? "a rare value, as " : "")
        + "in "
        + Wording.number(percent.doubleValue())
        + (nearby < overall ? "% of similar rows)" : "% of all rows)");
  }
}
