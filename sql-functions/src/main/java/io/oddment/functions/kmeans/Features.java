package io.oddment.functions.kmeans;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.DoubleType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.kmeans.Axis;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Profile;
import io.oddment.core.kmeans.Scaling;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.function.InputColumn;
import java.io.Serializable;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DateType;
import org.apache.spark.sql.types.TimestampType;

/** The feature columns, and where a stage's row has them. */
record Features(List<Feature> numbers, List<Feature> categories) implements Serializable {
  /** A row that the fitting passes read has these before its features. */
  static final int GROUP_KEY = 0;

  static final int GROUP_VALUES = 1;
  static final int LABEL = 2;
  static final int FIRST_FEATURE = 3;

  /** A column may be an identifier if it was picked automatically and is text or an integer. */
  record Feature(String name, Axis axis, int position, boolean mayBeIdentifier)
      implements Serializable {}

  static boolean isCategory(InputColumn column) {
    return column.isText() || column.type() instanceof BooleanType;
  }

  static Features of(List<InputColumn> columns, int firstPosition, boolean automatic) {
    Features features = new Features(new ArrayList<>(), new ArrayList<>());
    int position = firstPosition;
    for (InputColumn column : columns) {
      boolean mayBeIdentifier = automatic && (column.isText() || column.isInteger());
      for (Axis axis : axesOf(column)) {
        (isCategory(column) ? features.categories : features.numbers)
            .add(new Feature(column.name(), axis, position, mayBeIdentifier));
      }
      position++;
    }
    return features;
  }

  private static List<Axis> axesOf(InputColumn column) {
    if (!column.isTemporal()) {
      return List.of(Axis.VALUE);
    }
    return column.type() instanceof DateType ? Axis.OF_DATE : Axis.OF_TIMESTAMP;
  }

  /** The columns in the types that {@link #reader} expects. Instants are read in the zone. */
  static List<Column> values(List<InputColumn> columns, ZoneId zone) {
    return columns.stream().map(column -> value(column, zone)).toList();
  }

  private static Column value(InputColumn column, ZoneId zone) {
    if (column.isTemporal()) {
      return minuteOfWeek(column, zone).cast(DoubleType);
    }
    return isCategory(column) ? column.column().cast(StringType) : column.asDouble();
  }

  /** As {@link Axis#minuteOfWeek} gives it, whatever the session's zone. */
  private static Column minuteOfWeek(InputColumn column, ZoneId zone) {
    Column time = column.column();
    if (column.type() instanceof TimestampType) {
      Column seconds = functions.unix_seconds(functions.from_utc_timestamp(time, zone.getId()));
      // The epoch began on a Thursday, three days into its week.
      Column ofWeek =
          functions.pmod(
              seconds.plus(Duration.ofDays(3).toSeconds()), lit(Duration.ofDays(7).toSeconds()));
      return functions.floor(ofWeek.divide(60));
    }
    Column midnight = functions.weekday(time).multiply(Axis.MINUTES_PER_DAY);
    return column.type() instanceof DateType
        ? midnight
        : midnight.plus(functions.hour(time).multiply(60)).plus(functions.minute(time));
  }

  List<String> numberNames() {
    return numbers.stream().map(Feature::name).toList();
  }

  List<Axis> axes() {
    return numbers.stream().map(Feature::axis).toList();
  }

  List<String> categoryNames() {
    return categories.stream().map(Feature::name).toList();
  }

  boolean mayHaveIdentifiers() {
    return Stream.concat(numbers.stream(), categories.stream()).anyMatch(Feature::mayBeIdentifier);
  }

  Profile newProfile() {
    return new Profile(
        numbers.size(),
        categories.size(),
        IntStream.range(0, numbers.size()).filter(i -> numbers.get(i).mayBeIdentifier()).toArray());
  }

  /** The published methods keep their space, so they leave out only what is unique to a row. */
  Features withoutIdentifiers(Profile profile, Scaling scaling) {
    boolean sharedToo = scaling != Scaling.STANDARD;
    return new Features(
        without(
            numbers,
            i ->
                profile.isIdentifierNumber(i)
                    || (sharedToo && profile.isSharedIdentifierNumber(i, numbers.get(i).name()))),
        without(
            categories,
            i -> profile.isIdentifierText(i) || (sharedToo && profile.isSharedIdentifierText(i))));
  }

  /** Those that a model uses, in its order. */
  Features usedBy(FeatureSpace space) {
    Map<String, Integer> positions =
        Stream.concat(numbers.stream(), categories.stream())
            .collect(toMap(Feature::name, Feature::position, (first, same) -> first));
    BiFunction<String, Axis, Feature> find =
        (name, axis) -> new Feature(name, axis, requireNonNull(positions.get(name)), false);
    return new Features(
        space.numbers().stream().map(number -> find.apply(number.name(), number.axis())).toList(),
        space.categories().stream()
            .map(category -> find.apply(category.name(), Axis.VALUE))
            .toList());
  }

  int size() {
    return numbers.size() + categories.size();
  }

  Observation newObservation() {
    return new Observation(numbers.size(), categories.size());
  }

  /** Reads each row into the same observation. */
  Function<Fields, Observation> reader() {
    Observation observation = newObservation();
    int[] numberPositions = numbers.stream().mapToInt(Feature::position).toArray();
    int[] categoryPositions = categories.stream().mapToInt(Feature::position).toArray();
    Axis[] axes = axes().toArray(Axis[]::new);
    int[] times = IntStream.range(0, axes.length).filter(i -> axes[i] != Axis.VALUE).toArray();
    return row -> {
      row.numbers(numberPositions, observation.numbers);
      for (int i : times) {
        observation.numbers[i] = axes[i].of(observation.numbers[i]);
      }
      for (int c = 0; c < categoryPositions.length; c++) {
        observation.categories[c] = row.text(categoryPositions[c]);
      }
      return observation;
    };
  }

  private static List<Feature> without(List<Feature> features, IntPredicate isIdentifier) {
    return IntStream.range(0, features.size())
        .filter(i -> !(features.get(i).mayBeIdentifier() && isIdentifier.test(i)))
        .mapToObj(features::get)
        .map(kept -> new Feature(kept.name(), kept.axis(), kept.position(), false))
        .toList();
  }
}
