package io.oddment.core.kmeans;

import io.oddment.core.stats.Hashes;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Finds the slot of a category's value. HashMap's code is shared with all of Spark, so the JIT
 * cannot specialise it for strings, and it took a tenth of a query.
 */
final class SlotTable implements Serializable {
  private static final long serialVersionUID = 1;

  private final CategoryFeature feature;
  private final int slotOfNull;
  private final @Nullable String[] values;
  private final int[] slots;

  SlotTable(CategoryFeature feature) {
    this.feature = feature;
    this.values = new String[4 * Integer.highestOneBit(feature.slots() + 1)];
    this.slots = new int[values.length];
    int ofNull = feature.slotOfOther(null);
    for (int slot = 0; slot < feature.values().size(); slot++) {
      String value = feature.values().get(slot);
      if (value == null) {
        ofNull = slot;
      } else {
        int position = positionOf(value);
        values[position] = value;
        slots[position] = slot;
      }
    }
    this.slotOfNull = ofNull;
  }

  int slotOf(@Nullable String value) {
    if (value == null) {
      return slotOfNull;
    }
    int position = positionOf(value);
    return values[position] == null ? feature.slotOfOther(value) : slots[position];
  }

  /** Where the value is, or else the free place where it would be. */
  private int positionOf(String value) {
    int position = (int) Hashes.mix(value.hashCode()) & (values.length - 1);
    while (values[position] != null && !value.equals(values[position])) {
      position = (position + 1) & (values.length - 1);
    }
    return position;
  }
}
