package io.oddment.functions.kmeans;

import io.oddment.core.kmeans.Profile;
import io.oddment.core.kmeans.Scaling;
import io.oddment.functions.kmeans.MergeTree.Numbered;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaPairRDD;
import scala.Tuple2;

/**
 * The first pass of a fit: a {@link Profile} of each group.
 *
 * @param reference the rows, without the features that turned out to be identifiers
 */
record Profiles(ReferenceRows reference, Map<GroupKey, Profile> byGroup) {
  /** Categories are counted in at least this many parts, so that no task holds them all. */
  private static final int LEAST_CATEGORY_PARTS = 64;

  /** Identifiers are recognised over the whole table, which may take a pass of its own. */
  static Profiles of(ReferenceRows reference, Scaling scaling) {
    Features features = reference.features();
    if (!features.mayHaveIdentifiers()) {
      return new Profiles(reference, profile(reference));
    }
    Map<GroupKey, Profile> whole = profileWhole(reference);
    Features kept = withoutIdentifiers(features, whole, scaling);
    ReferenceRows narrowed = reference.with(kept);
    boolean wholeWillDo = reference.groupWidth() == 0 && kept.size() == features.size();
    return new Profiles(narrowed, wholeWillDo ? whole : profile(narrowed));
  }

  /** The features that a fit on these rows would keep. */
  static Features withoutIdentifiers(ReferenceRows reference, Scaling scaling) {
    Features features = reference.features();
    return features.mayHaveIdentifiers()
        ? withoutIdentifiers(features, profileWhole(reference), scaling)
        : features;
  }

  private static Features withoutIdentifiers(
      Features features, Map<GroupKey, Profile> whole, Scaling scaling) {
    return whole.values().stream()
        .findFirst()
        .map(profile -> features.withoutIdentifiers(profile, scaling))
        .orElse(features);
  }

  private static Map<GroupKey, Profile> profileWhole(ReferenceRows reference) {
    return profile(new ReferenceRows(reference.rows(), reference.features(), 0));
  }

  private static Map<GroupKey, Profile> profile(ReferenceRows reference) {
    Features features = reference.features();
    int tasks = Math.max(1, reference.rows().getNumPartitions());
    int parts = Math.max(LEAST_CATEGORY_PARTS, tasks);
    JavaPairRDD<Numbered<GroupKey>, Profile> partial =
        reference
            .<Profile>tally(group -> Optional.of(newTally(features)))
            .flatMapToPair(each -> split(each._1(), each._2(), parts));
    JavaPairRDD<GroupKey, Profile> counted =
        MergeTree.byKey(partial, Profile::merge, tasks)
            .mapToPair(each -> new Tuple2<>(each._1().key, each._2().trim()));
    JavaPairRDD<GroupKey, Profile> profiles =
        MergeTree.byKey(
            counted, (a, b) -> a.merge(b).trim(), reference.groupWidth() == 0 ? 1 : tasks);
    if (reference.groupWidth() > 0) {
      ReferenceRows.checkGroupCount(profiles.count());
    }
    return profiles.collectAsMap();
  }

  private static ReferenceRows.Tally<Profile> newTally(Features features) {
    Profile profile = features.newProfile();
    return ReferenceRows.Tally.ofRuns(features, profile::add, profile::footprint, () -> profile);
  }

  private static Iterator<Tuple2<Numbered<GroupKey>, Profile>> split(
      GroupKey group, Profile profile, int parts) {
    return profile.split(parts).entrySet().stream()
        .map(part -> new Tuple2<>(new Numbered<>(group, part.getKey()), part.getValue()))
        .iterator();
  }
}
