package io.oddment.core.cause;

import java.util.Arrays;
import java.util.List;

/**
 * The leaves that agree with one leaf in some dimensions.
 *
 * @param dimensions the positions of those dimensions in {@link Leaves#dimensions}, ascending
 */
record Segment(List<Integer> dimensions, int leaf) {
  int[] members(Leaves leaves) {
    int[] members = leaves.all();
    for (int dimension : dimensions) {
      int[] codes = leaves.dimensions.get(dimension).codes();
      members = Arrays.stream(members).filter(other -> codes[other] == codes[leaf]).toArray();
    }
    return members;
  }

  /** True if the conditions of one segment are among those of the other. */
  boolean isNestedWith(Segment other, Leaves leaves) {
    return contains(other, leaves) || other.contains(this, leaves);
  }

  private boolean contains(Segment part, Leaves leaves) {
    return part.dimensions.containsAll(dimensions)
        && dimensions.stream()
            .map(dimension -> leaves.dimensions.get(dimension).codes())
            .allMatch(codes -> codes[leaf] == codes[part.leaf]);
  }

  List<Cause.Condition> conditions(Leaves leaves) {
    return dimensions.stream()
        .map(leaves.dimensions::get)
        .map(each -> new Cause.Condition(each.name(), each.values().value(each.codes()[leaf])))
        .toList();
  }
}
