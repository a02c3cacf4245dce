package io.oddment.core.compare;

import io.oddment.core.profile.Metric;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The exact counts of a comparison by key. Each is flagged above 0.
 *
 * @param changedValues by column, in the table's order
 */
public record KeyCounts(
    long added,
    long removed,
    long changed,
    Both duplicateKeys,
    Both nullKeys,
    Map<String, Long> changedValues) {
  /** The same count in the table and in the baseline. */
  public record Both(long now, long before) {}

  public List<Difference> differences() {
    List<Difference> all = new ArrayList<>();
    all.add(
        of(
            null,
            "added_rows",
            Metric.Kind.VOLUME,
            added,
            "The table has %s that the baseline lacks."));
    all.add(
        of(
            null,
            "removed_rows",
            Metric.Kind.VOLUME,
            removed,
            "The table lacks %s of the baseline."));
    all.add(
        of(
            null,
            "changed_rows",
            Metric.Kind.CONTENT,
            changed,
            "The table has other values than the baseline in %s."));
    all.add(
        ofBoth(
            "duplicate_keys",
            Metric.Kind.DUPLICATES,
            duplicateKeys,
            "Keys that occur more than once"));
    all.add(
        ofBoth("null_keys", Metric.Kind.MISSING_VALUES, nullKeys, "Rows with a NULL in their key"));
    changedValues.forEach(
        (column, count) ->
            all.add(
                of(
                    column,
                    "changed_values",
                    Metric.Kind.CONTENT,
                    count,
                    " differs from the baseline in %s.")));
    return all;
  }

  private static Difference of(
      @Nullable String column, String metric, Metric.Kind kind, long count, String sentence) {
    String reason =
        Objects.toString(column, "")
            + sentence.replace("%s", count + (count == 1 ? " row" : " rows"));
    return Difference.exact(
        new Difference.Name(column, metric, null, kind),
        Double.NaN,
        (double) count,
        count == 0 ? null : reason);
  }

  private static Difference ofBoth(String metric, Metric.Kind kind, Both counts, String subject) {
    String reason =
        subject
            + ": "
            + counts.now()
            + " in the table, and "
            + counts.before()
            + " in the baseline.";
    return Difference.exact(
        new Difference.Name(null, metric, null, kind),
        (double) counts.before(),
        (double) counts.now(),
        counts.now() + counts.before() == 0 ? null : reason);
  }
}
