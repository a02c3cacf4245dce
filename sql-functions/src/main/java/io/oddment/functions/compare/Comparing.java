package io.oddment.functions.compare;

import io.oddment.core.Sensitivity;
import io.oddment.core.Status;
import io.oddment.core.Strengths;
import io.oddment.core.Wording;
import io.oddment.core.compare.Comparison;
import io.oddment.core.compare.Difference;
import io.oddment.core.compare.Side;
import io.oddment.core.profile.TableProfile;
import io.oddment.core.profile.WatchedColumn;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.catalyst.row.Shipped;
import io.oddment.spark.catalyst.stage.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Compares the two sides of one segment. It reads the side, a profile and the counts by key, of
 * which one is NULL.
 *
 * @param comparedByKey null without a key
 */
record Comparing(
    List<WatchedColumn> now,
    List<WatchedColumn> before,
    @Nullable List<String> comparedByKey,
    Sensitivity sensitivity,
    double tolerance,
    StructType output)
    implements Stage.GroupFunction {
  static final int BEFORE = 0;
  static final int NOW = 1;

  /**
   * More keys would not fit a processor's cache. With a key, repeats are counted exactly anyway.
   */
  static final int MOST_KEYS = 1 << 16;

  @Override
  public Function<Stage.Group, Iterator<InternalRow>> open() {
    return group -> compare(group.rows()).stream().map(this::rowOf).iterator();
  }

  private List<Difference> compare(Iterator<InternalRow> parts) {
    Side newer = new Side(now, new TableProfile(now, MOST_KEYS));
    Side older = new Side(before, new TableProfile(before, MOST_KEYS));
    long[] counts = {};
    while (parts.hasNext()) {
      InternalRow part = parts.next();
      if (part.isNullAt(1)) {
        counts = Rows.longs(part, 2);
      } else {
        (part.getLong(0) == NOW ? newer : older)
            .profile()
            .merge((TableProfile) Shipped.fromBytes(part.getBinary(1)));
      }
    }
    List<Difference> differences =
        new ArrayList<>(
            comparedByKey == null ? List.of() : KeyTally.read(counts, comparedByKey).differences());
    differences.addAll(Comparison.of(newer, older, sensitivity, tolerance));
    return differences;
  }

  private InternalRow rowOf(Difference difference) {
    Difference.Name name = difference.name();
    boolean isFlagged = difference.reason() != null;
    return Rows.of(
        Arrays.copyOf(
            new @Nullable Object[] {
              name.column(),
              name.metric(),
              name.detail(),
              difference.baseline(),
              difference.value(),
              isFlagged,
              difference.score(),
              (difference.isJudged() ? Status.OK : Status.TOO_FEW_ROWS).label(),
              difference.reason(),
              Strengths.agreeing(difference.score() / sensitivity.bar(), isFlagged),
              isFlagged ? Wording.label(name.kind()) : null
            },
            output.size()));
  }
}
