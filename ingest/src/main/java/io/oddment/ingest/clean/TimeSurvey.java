package io.oddment.ingest.clean;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.types.DataTypes.IntegerType;
import static org.apache.spark.sql.types.DataTypes.LongType;

import io.oddment.ingest.text.DateEvidence;
import io.oddment.ingest.text.EpochTime;
import io.oddment.ingest.text.MissingMarkers;
import io.oddment.ingest.text.ShortTimes;
import io.oddment.ingest.text.TimeText;
import io.oddment.spark.catalyst.column.Columns;
import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringTokenizer;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Finds what a whole column shows about the spelling of its times. Spark's generated code calls it,
 * so it must be public.
 */
public final class TimeSurvey implements Serializable {
  private static final long serialVersionUID = 1;

  // The clues that numbers give. Those of dates are never negative.
  private static final long COMPACT = -1;
  private static final long COUNT = -2;

  /** Ten digits that are valid as a compact hour, and plausible as seconds too. */
  private static final long EITHER = -3;

  private static final int DIGITS_OF_SECONDS = 10;

  private final MissingMarkers missing;

  // Rows mostly come in time order, so most have the date of the row before.
  private transient @Nullable Seen latest;

  private record Seen(UTF8String start, long clue) {}

  TimeSurvey(MissingMarkers missing) {
    this.missing = missing;
  }

  /** A table of one row, whose one column is a packed {@link Finding}. */
  Dataset<Row> over(Dataset<Row> rows, Column times, boolean whole, String name) {
    Column clue = Columns.invoke(this, whole ? "clueOfNumber" : "clueOfText", LongType, times);
    return rows.select(coalesce(clue, lit(0L)).as("clue"))
        .groupBy("clue")
        .count()
        .agg(
            functions
                .concat_ws(
                    " ",
                    functions.collect_list(functions.concat_ws(" ", col("clue"), col("count"))))
                .as("clues"))
        .select(Columns.invoke(this, "conclude", IntegerType, col("clues")).as(name));
  }

  public long clueOfNumber(long number) {
    return missing.marks((double) number) ? 0 : clueOfDigits(Long.toString(number));
  }

  public long clueOfText(UTF8String raw) {
    Seen seen = latest;
    if (seen != null && raw.startsWith(seen.start())) {
      return seen.clue();
    }
    String text = raw.toString().strip();
    TimeText time = TimeText.scan(text);
    if (time == null) {
      return EpochTime.isNumber(text) && !RawTimes.isMissing(text, missing)
          ? clueOfDigits(RawTimes.digitsOf(text))
          : 0;
    }
    long clue = DateEvidence.clue(time);
    // The clue of a two-digit year holds the hour as well.
    if (time.hasTime() && !time.hasShortYear()) {
      latest = new Seen(UTF8String.fromString(time.beforeHour()), clue);
    }
    return clue;
  }

  private static long clueOfDigits(String digits) {
    if (ShortTimes.compact(digits) == null) {
      return COUNT;
    }
    return digits.length() == DIGITS_OF_SECONDS ? EITHER : COMPACT;
  }

  /** Takes each clue followed by the number of its rows. */
  public int conclude(UTF8String counted) {
    Map<Long, Long> rows = new HashMap<>();
    StringTokenizer numbers = new StringTokenizer(counted.toString());
    while (numbers.hasMoreTokens()) {
      rows.put(Long.valueOf(numbers.nextToken()), Long.valueOf(numbers.nextToken()));
    }
    DateEvidence dates =
        DateEvidence.inAnyOrder(
            rows.keySet().stream().mapToLong(clue -> clue).filter(clue -> clue > 0));
    // Among compact dates, a few that are invalid are faults, and do not turn the rest into 1970.
    long counts = rows.getOrDefault(COUNT, 0L);
    boolean compact = counts == 0 || rows.getOrDefault(COMPACT, 0L) > counts;
    return new Finding(dates.order(Set.of()).orElse(null), dates.isContradictory(), compact).pack();
  }

  /** Spark reuses a plan only if it equals another. */
  @Override
  public boolean equals(Object other) {
    return other instanceof TimeSurvey survey && survey.missing.equals(missing);
  }

  @Override
  public int hashCode() {
    return missing.hashCode();
  }
}
