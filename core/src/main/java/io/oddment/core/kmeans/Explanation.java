package io.oddment.core.kmeans;

import io.oddment.core.Wording;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Words the reason for a flag, from the features that matter to the score. Not thread-safe. */
public final class Explanation {
  private static final int MOST_FEATURES = 3;
  private static final double LEAST_SHARE_OF_LARGEST = 0.25;

  /**
   * A feature more than this many deviations from similar rows is worth naming even if the flag
   * does not depend on it. Chance seldom causes such a distance, even in a wide table.
   */
  private static final double ODD_BY_ITSELF = 4;

  private static final int LONGEST_VALUE = 60;

  private final FeatureSpace space;
  private final List<NumberFeature> numbers;
  private final Clusters clusters;
  private final Scorer scorer;
  private Oddity oddity = Oddity.NUMBER;

  /**
   * A feature as a reason names it: a number, a category, or both coordinates of a time's circle.
   *
   * @param first its first position in {@link Scorer#contribution}
   * @param width the positions that it takes: 2 for a circle, and otherwise 1
   */
  private record Part(int first, int width, double squaredDistance) {}

  public Explanation(FeatureSpace space, Clusters clusters, LocalScorer scorer) {
    this.space = space;
    this.numbers = space.numbers();
    this.clusters = clusters;
    this.scorer = scorer.whole();
  }

  /**
   * The reason for a flagged row, which names the features that add most to its score. One extreme
   * feature can hide another that matters, so the row is then scored without those named. The next
   * feature is named too if the row would still be flagged, or if it exceeds {@link
   * #ODD_BY_ITSELF}.
   */
  public String of(Observation row, Point point, double score, double threshold) {
    scorer.score(point);
    List<String> phrases = new ArrayList<>();
    BitSet named = new BitSet();
    List<Part> parts = largestFirst(point, named);
    oddity = parts.isEmpty() ? Oddity.NUMBER : oddityOf(parts.get(0), point);
    for (Part part : parts) {
      if (part.squaredDistance() >= LEAST_SHARE_OF_LARGEST * parts.get(0).squaredDistance()) {
        phrases.add(phrase(part, row, point));
        named.set(part.first(), part.first() + part.width());
      }
    }
    while (phrases.size() < parts.size()) {
      boolean stillFlagged = scorer.scoreWithout(point, named) > threshold;
      Part next = largestFirst(point, named).get(0);
      if (next.squaredDistance() <= (stillFlagged ? 0 : ODD_BY_ITSELF * ODD_BY_ITSELF)) {
        break;
      }
      phrases.add(phrase(next, row, point));
      named.set(next.first(), next.first() + next.width());
    }
    return String.join(" and ", phrases)
        + ", so the score of "
        + Wording.estimateBeside(score, threshold)
        + " is above the limit of "
        + Wording.estimateBeside(threshold, score)
        + ".";
  }

  /** The kind of feature that the latest reason names first. */
  public Oddity oddity() {
    return oddity;
  }

  private Oddity oddityOf(Part part, Point point) {
    int category = part.first() - numbers.size();
    if (category < 0) {
      return part.width() == 1 ? Oddity.NUMBER : Oddity.TIME;
    }
    boolean isNew = point.slots[category] == space.categories().get(category).slots();
    return isNew ? Oddity.NEW_CATEGORY : Oddity.CATEGORY;
  }

  /** The few largest parts of the latest score that have not been named. */
  private List<Part> largestFirst(Point point, BitSet named) {
    List<Part> parts = new ArrayList<>();
    int first = named.nextClearBit(0);
    while (first < point.numbers.length + point.slots.length) {
      boolean isCircle = first < numbers.size() && numbers.get(first).axis().isCosine();
      double squared =
          scorer.contribution(point, first)
              + (isCircle ? scorer.contribution(point, first + 1) : 0);
      Part part = new Part(first, isCircle ? 2 : 1, squared);
      parts.add(part);
      first = named.nextClearBit(first + part.width());
    }
    parts.sort(Comparator.comparingDouble(part -> -part.squaredDistance()));
    return parts.subList(0, Math.min(MOST_FEATURES, parts.size()));
  }

  private String phrase(Part part, Observation row, Point point) {
    int first = part.first();
    if (first >= numbers.size()) {
      return category(first - numbers.size(), row, point);
    }
    // "Similar rows" are described by one centre. A mean over several centres would include the
    // row's own cluster, which pulls the typical value towards the row's value.
    double[] center = clusters.centers()[scorer.mainContributor(point, first, part.width())];
    return part.width() == 1
        ? number(numbers.get(first), row.numbers[first], center[first])
        : time(first, row, center);
  }

  private static String number(NumberFeature feature, double value, double typical) {
    double usual = feature.restore(typical);
    // Restoring a centre at zero leaves rounding noise, which would read as a real number.
    double shown = feature.jump() == 0 && Math.abs(usual) < 1e-9 * feature.scale() ? 0 : usual;
    return feature.name()
        + " is "
        + (Double.isNaN(value) ? "missing" : Wording.numberBeside(value, shown))
        + " (similar rows: "
        + Wording.numberBeside(shown, value)
        + ")";
  }

  private String time(int first, Observation row, double[] center) {
    NumberFeature cosine = numbers.get(first);
    Axis axis = cosine.axis();
    String own =
        Double.isNaN(row.numbers[first])
            ? "no " + axis.circleName()
            : axis.circleName() + " " + axis.placeName(row.numbers[first], row.numbers[first + 1]);
    String usual =
        axis.placeName(
            cosine.restore(center[first]), numbers.get(first + 1).restore(center[first + 1]));
    return cosine.name() + " has " + own + " (similar rows: " + usual + ")";
  }

  private String category(int index, Observation row, Point point) {
    CategoryFeature feature = space.categories().get(index);
    String value = row.categories[index];
    int slot = point.slots[index];
    String shown = value == null ? "NULL" : Wording.quoted(value, LONGEST_VALUE);
    if (slot == feature.slots()) {
      return feature.name() + " is " + shown + " (never seen)";
    }
    double nearby =
        scorer.overNeighbors(center -> space.share(clusters.centers()[center], index, slot));
    // A rare value is often common among the rows near it, so that share would make it sound
    // ordinary. The smaller of the nearby and the overall share is shown.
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
