package io.oddment.datasource.write;

import io.oddment.core.Wording;
import io.oddment.datasource.log.Snapshot;
import io.oddment.datasource.log.TableDefinition;
import io.oddment.datasource.log.TableErrors;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import io.oddment.spark.function.VerdictColumn;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** The checked options of a write, in the spelling that the log stores. */
public record WriteOptions(Map<String, String> values) {
  private static final String KEEP = "keep";
  private static final String MAX_ANOMALY_RATE = "max_anomaly_rate";
  private static final String FLAG_COLUMN = TableDefinition.FLAG_COLUMN;
  private static final String USUAL_FLAG = TableDefinition.USUAL_FLAG;
  public static final String REPLACE_WHERE = "replaceWhere";

  /** The options that a table stores. */
  private static final List<String> STORED = List.of(KEEP, MAX_ANOMALY_RATE, FLAG_COLUMN);

  /** Picks ours out of the options that Spark passes. */
  public static WriteOptions of(Map<String, String> options) {
    requireWritable(options);
    Map<String, String> values = new TreeMap<>();
    options.forEach(
        (key, value) -> {
          String name = key.toLowerCase(Locale.ROOT);
          switch (name) {
            case KEEP -> values.put(name, checkKeep(value));
            case MAX_ANOMALY_RATE -> values.put(name, checkRate(value));
            case FLAG_COLUMN -> values.put(name, value);

            default -> refuseMisspelling(name);
          }
        });
    return new WriteOptions(values);
  }

  /** The options that are not the table's own, and so belong in a catalog entry. */
  public static Map<String, String> others(Map<String, String> options) {
    Map<String, String> others = new TreeMap<>(options);
    others.keySet().removeIf(key -> STORED.contains(key.toLowerCase(Locale.ROOT)));
    return others;
  }

  /** Returns the options of a table, which must not hold one that is meant for a single write. */
  public static Map<String, String> requireLasting(Map<String, String> options) {
    if (options.keySet().stream().anyMatch(REPLACE_WHERE::equalsIgnoreCase)) {
      throw TableErrors.unsupported(
          "replaceWhere as an option of the table",
          "Give it to one write, or use INSERT INTO ... REPLACE WHERE.");
    }
    return options;
  }

  public static void requireWritable(Map<String, String> options) {
    if (options.keySet().stream().anyMatch("run"::equalsIgnoreCase)) {
      throw new QueryException(
          "The option run is for reading an earlier state, which cannot be written to. Remove it.");
    }
  }

  /** The options of a table. A catalog entry may add to them until the table is first altered. */
  public static WriteOptions inForce(Snapshot table, Map<String, String> ofCatalog) {
    WriteOptions stored = new WriteOptions(table.definition().options());
    return table.isAltered()
        ? stored
        : of(ofCatalog).without(List.of(FLAG_COLUMN)).overriddenBy(stored);
  }

  public WriteOptions overriddenBy(WriteOptions others) {
    Map<String, String> merged = new TreeMap<>(values);
    merged.putAll(others.values);
    return new WriteOptions(merged);
  }

  public WriteOptions without(List<String> names) {
    Map<String, String> rest = new TreeMap<>(values);
    names.forEach(name -> rest.remove(name.toLowerCase(Locale.ROOT)));
    return new WriteOptions(rest);
  }

  /** These options together with a table's own, which a writer may repeat but not change. */
  public WriteOptions under(WriteOptions table) {
    Map<String, String> merged = new TreeMap<>(table.values);
    merged.putIfAbsent(FLAG_COLUMN, USUAL_FLAG);
    values.forEach(
        (name, value) -> {
          String stored = merged.putIfAbsent(name, value);
          if (stored != null && !stored.equalsIgnoreCase(value)) {
            throw new QueryException(
                "The option "
                    + name
                    + " is '"
                    + value
                    + "', but the table has '"
                    + stored
                    + "', which holds for every writer. Remove the option, or use ALTER TABLE SET"
                    + " TBLPROPERTIES.");
          }
        });
    return new WriteOptions(merged);
  }

  public String flagColumn() {
    return values.getOrDefault(FLAG_COLUMN, USUAL_FLAG);
  }

  /** The status column that goes with the flag: under the same prefix, if it has one. */
  String statusColumn() {
    String flag = flagColumn().toLowerCase(Locale.ROOT);
    return VerdictColumn.FLAG.prefixIn(flag).orElse("") + VerdictColumn.STATUS.label();
  }

  boolean keepsNormalRows() {
    return !"anomalies".equals(values.get(KEEP));
  }

  /** Fails if a run's counts break {@code max_anomaly_rate}. */
  void checkRate(RowCounts counts) {
    String limit = values.get(MAX_ANOMALY_RATE);
    if (limit == null || counts.rows() == 0) {
      return;
    }
    String refusal = "The run was refused and nothing was published: ";
    if (counts.judged() == 0) {
      throw new QueryException(
          refusal
              + "0 of its "
              + counts.rows()
              + " rows were judged, so max_anomaly_rate "
              + limit
              + " cannot be checked. See anomaly_status for why.");
    }
    if (BigDecimal.valueOf(counts.anomalies())
            .compareTo(new BigDecimal(limit).multiply(BigDecimal.valueOf(counts.judged())))
        > 0) {
      throw new QueryException(
          refusal
              + counts.anomalies()
              + " of "
              + counts.judged()
              + " judged rows are flagged, a rate of "
              + Wording.numberBeside(
                  (double) counts.anomalies() / counts.judged(), Double.parseDouble(limit))
              + ", above max_anomaly_rate "
              + limit
              + ". Check the batch or the detector's arguments.");
    }
  }

  private static String checkKeep(String value) {
    String keep = value.toLowerCase(Locale.ROOT);
    if (!keep.equals("all") && !keep.equals("anomalies")) {
      throw new QueryException(
          "The option keep must be 'all' or 'anomalies', but it is '" + value + "'.");
    }
    return keep;
  }

  private static String checkRate(String value) {
    return Values.number(value)
        .filter(rate -> rate >= 0 && rate <= 1)
        .map(rate -> BigDecimal.valueOf(rate).stripTrailingZeros().toPlainString())
        .orElseThrow(
            () ->
                new QueryException(
                    "The option max_anomaly_rate must be a share from 0 to 1, such as '0.05', but"
                        + " it is '"
                        + value
                        + "'."));
  }

  /** Other options are Spark's or Parquet's, but a near miss would silently turn a guard off. */
  public static void refuseMisspelling(String key) {
    String name = key.toLowerCase(Locale.ROOT);
    for (String known : List.of(KEEP, MAX_ANOMALY_RATE, FLAG_COLUMN, REPLACE_WHERE)) {
      if (!name.equalsIgnoreCase(known)
          && LevenshteinDistance.getDefaultInstance().apply(name, known.toLowerCase(Locale.ROOT))
              <= known.length() / 4) {
        throw new QueryException(
            "An anomaly table has no option '" + name + "'. Did you mean '" + known + "'?");
      }
    }
  }
}
