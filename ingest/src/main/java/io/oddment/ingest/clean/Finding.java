package io.oddment.ingest.clean;

import io.oddment.ingest.text.DateOrder;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How the times of a column are to be read. It reaches each row as one integer.
 *
 * @param order null if the dates do not settle it
 * @param contradictory whether no order fits them all
 * @param compact whether digits are dates such as 20240130, and do not count from 1970
 */
record Finding(@Nullable DateOrder order, boolean contradictory, boolean compact) {
  private static final List<Finding> ALL =
      Stream.of(null, DateOrder.DMY, DateOrder.MDY, DateOrder.YMD)
          .flatMap(
              order ->
                  Stream.of(
                      new Finding(order, false, false),
                      new Finding(order, false, true),
                      new Finding(order, true, false),
                      new Finding(order, true, true)))
          .toList();

  int pack() {
    return ALL.indexOf(this);
  }

  static Finding unpack(int packed) {
    return ALL.get(packed);
  }
}
