package io.oddment.watch.store;

import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.std.ToStringSerializer;
import io.oddment.core.JsonDamage;
import io.oddment.spark.catalyst.row.Rows;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.VerdictColumn;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Turns a {@link Ledger} into the rows of its table, and back. */
final class LedgerRows {
  static final int FORMAT_VERSION = 1;

  /** An anomaly table needs a flag, though no row of the ledger is a verdict. */
  static final StructType SCHEMA =
      new StructType()
          .add("record", DataTypes.StringType)
          .add("body", DataTypes.StringType)
          .add(VerdictColumn.FLAG.label(), DataTypes.BooleanType);

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(com.fasterxml.jackson.databind.SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .addModule(asText(LocalDateTime.class, LocalDateTime::parse))
          .addModule(asText(Instant.class, Instant::parse))
          .build();

  /** One row. */
  record Entry(String record, String body) {
    InternalRow toRow() {
      return Rows.of(record, body, null);
    }
  }

  record Header(
      int formatVersion,
      long commits,
      long tidiedAt,
      long checksRun,
      List<Voided> voided,
      @Nullable Instant sendingUntil) {}

  record Alert(long incident, Ledger.Told told) {}

  /** Rows have no order, so an acknowledgement is stored with its place. */
  record Numbered(int number, Acknowledgement said) {}

  private LedgerRows() {}

  static List<Entry> of(Ledger ledger) {
    List<Entry> entries = new ArrayList<>();
    entries.add(
        entry(
            "store",
            new Header(
                FORMAT_VERSION,
                ledger.commits,
                ledger.tidiedAt,
                ledger.checksRun,
                ledger.voided,
                ledger.sendingUntil)));
    ledger.tables.values().forEach(table -> entries.add(entry("table", table)));
    ledger.incidents.values().forEach(incident -> entries.add(entry("incident", incident)));
    for (int i = 0; i < ledger.acknowledgements.size(); i++) {
      entries.add(entry("acknowledgement", new Numbered(i + 1, ledger.acknowledgements.get(i))));
    }
    ledger.told.forEach((incident, told) -> entries.add(entry("alert", new Alert(incident, told))));
    return entries;
  }

  /** Strict, since the next commit would lose whatever it passed over. */
  static Ledger read(List<Entry> entries, String location) {
    try {
      requireKnownVersion(entries, location);
      Ledger ledger = new Ledger();
      Map<Integer, Acknowledgement> said = new TreeMap<>();
      for (Entry entry : entries) {
        add(entry, ledger, said);
      }
      ledger.acknowledgements.addAll(said.values());
      return ledger;
    } catch (IOException | DateTimeParseException e) {
      throw new QueryException(
          "The ledger of the store "
              + location
              + " is damaged: "
              + JsonDamage.describe(e)
              + ". Restore it from a backup.",
          e);
    }
  }

  private static void requireKnownVersion(List<Entry> entries, String location) throws IOException {
    Entry header =
        entries.stream()
            .filter(entry -> entry.record().equals("store"))
            .findFirst()
            .orElseThrow(() -> new IOException("it has no record of the store"));
    int version = JSON.readTree(header.body()).path("format_version").asInt();
    if (version > FORMAT_VERSION) {
      throw new QueryException(
          "The store "
              + location
              + " has format version "
              + version
              + ", but this Oddment reads up to version "
              + FORMAT_VERSION
              + ". Upgrade Oddment.");
    }
  }

  private static void add(Entry entry, Ledger ledger, Map<Integer, Acknowledgement> said)
      throws IOException {
    switch (entry.record()) {
      case "store" -> {
        Header header = JSON.readValue(entry.body(), Header.class);
        ledger.commits = header.commits();
        ledger.tidiedAt = header.tidiedAt();
        ledger.checksRun = header.checksRun();
        ledger.voided.addAll(header.voided());
        ledger.sendingUntil = header.sendingUntil();
      }
      case "table" -> {
        TableState table = JSON.readValue(entry.body(), TableState.class);
        ledger.tables.put(table.name(), table);
      }
      case "incident" -> {
        Incident incident = JSON.readValue(entry.body(), Incident.class);
        ledger.incidents.put(incident.id(), incident);
      }
      case "acknowledgement" -> {
        Numbered numbered = JSON.readValue(entry.body(), Numbered.class);
        said.put(numbered.number(), numbered.said());
      }
      case "alert" -> {
        Alert alert = JSON.readValue(entry.body(), Alert.class);
        ledger.told.put(alert.incident(), alert.told());
      }
      default -> throw new IOException("it has a record of the unknown kind " + entry.record());
    }
  }

  private static Entry entry(String record, Record body) {
    try {
      return new Entry(record, JSON.writeValueAsString(body));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> SimpleModule asText(Class<T> type, Function<String, T> parse) {
    return new SimpleModule(type.getName())
        .addSerializer(type, ToStringSerializer.instance)
        .addDeserializer(
            type,
            new com.fasterxml.jackson.databind.JsonDeserializer<T>() {
              @Override
              public T deserialize(
                  com.fasterxml.jackson.core.JsonParser json, DeserializationContext context)
                  throws IOException {
                return parse.apply(json.getText());
              }
            });
  }
}
