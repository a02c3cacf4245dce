package io.oddment.functions.kmeans;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;
import static org.apache.spark.sql.types.DataTypes.StringType;

import io.oddment.core.kmeans.CategoryFeature;
import io.oddment.core.kmeans.FeatureSpace;
import io.oddment.core.kmeans.NumberFeature;
import io.oddment.core.kmeans.Observation;
import io.oddment.core.kmeans.Profile;
import io.oddment.spark.catalyst.batch.Fields;
import io.oddment.spark.function.InputColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.types.BooleanType;

/** The feature columns, and where a stage's row has them. */
record Features(List<Feature> numbers, List<Feature> categories) implements Serializable {
  /** A row that the fitting passes read has these before its features. */
  static final int GROUP_KEY = 0;

  static final int GROUP_VALUES = 1;
  static final int LABEL = 2;
  static final int FIRST_FEATURE = 3;

  /** A column may be an identifier if it was picked automatically and is text or an integer. */
  record Feature(String name, int position, boolean mayBeIdentifier) implements Serializable {}

  static boolean isCategory(InputColumn column) {
    return column.isText() || column.type() instanceof BooleanType;
  }

  static Features of(List<InputColumn> columns, int firstPosition, boolean automatic) {
    Features features = new Features(new ArrayList<>(), new ArrayList<>());
    int position = firstPosition;
    for (InputColumn column : columns) {
      (isCategory(column) ? features.categories : features.numbers)
          .add(
              new Feature(
                  column.name(), position++, automatic && (column.isText() || column.isInteger())));
    }
    return features;
  }

  /** The columns in the types that {@link #reader} expects. */
  static List<Column> values(List<InputColumn> columns) {
    return columns.stream()
        .map(column -> isCategory(column) ? column.column().cast(StringType) : column.asDouble())
        .toList();
  }

  List<String> numberNames() {
    return numbers.stream().map(Feature::name).toList();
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

  Features withoutIdentifiers(Profile profile) {
    return new Features(
        without(numbers, profile::isIdentifierNumber),
        without(categories, profile::isIdentifierText));
  }

  /** Those that a model uses, in its order. */
  Features usedBy(FeatureSpace space) {
    return new Features(
        pick(numbers, space.numbers().stream().map(NumberFeature::name)),
        pick(categories, space.categories().stream().map(CategoryFeature::name)));
  }

  int size() {
    return numbers.size() + categories.size();
  }

  /** Reads each row into the same observation. */
  Function<Fields, Observation> reader() {
    Observation observation = new Observation(numbers.size(), categories.size());
    int[] numberPositions = numbers.stream().mapToInt(Feature::position).toArray();
    int[] categoryPositions = categories.stream().mapToInt(Feature::position).toArray();
    return row -> {
      for (int i = 0; i < numberPositions.length; i++) {
        observation.numbers[i] = row.number(numberPositions[i]);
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
        .mapToObj(i -> new Feature(features.get(i).name(), features.get(i).position(), false))
        .toList();
  }

  private static List<Feature> pick(List<Feature> features, Stream<String> names) {
    Map<String, Feature> byName =
        features.stream().collect(toMap(Feature::name, feature -> feature));
    return names.map(name -> requireNonNull(byName.get(name))).toList();
  }
}
