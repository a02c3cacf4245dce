package io.oddment.datasource.log;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.core.JsonDamage;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * The JSON of log entries. Reading is strict, so that damage is never taken for a smaller table.
 */
final class LogJson {
  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(
              DeserializationFeature.USE_LONG_FOR_INTS,
              DeserializationFeature.FAIL_ON_NUMBERS_FOR_ENUMS)
          .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
          .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
          .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  private LogJson() {}

  static byte[] write(Object value) throws IOException {
    return JSON.writeValueAsBytes(value);
  }

  static <T> T read(byte[] content, Class<T> type) throws IOException {
    return JSON.readValue(content, type);
  }

  static LogEntry readEntry(Path file, byte[] content) {
    try {
      return entryOf(file, JSON.readTree(content));
    } catch (IOException e) {
      throw TableErrors.damagedLog(file, JsonDamage.describe(e));
    }
  }

  static List<LogEntry> readPack(Path file, byte[] content) throws IOException {
    List<LogEntry> entries = new ArrayList<>();
    for (JsonNode entry : JSON.readTree(content)) {
      entries.add(entryOf(file, entry));
    }
    return entries;
  }

  private static LogEntry entryOf(Path file, JsonNode json) throws IOException {
    int version = json.path("format_version").asInt();
    if (version > LogEntry.FORMAT_VERSION) {
      throw TableErrors.newerFormat(file, version);
    }
    if (version < 1) {
      throw new IOException("it has no format_version");
    }
    if (version == 1 && json.path("run") instanceof ObjectNode run) {
      run.putArray("carried_files");
      run.putArray("removed_files");
      run.path("files")
          .forEach(
              data -> {
                if (data instanceof ObjectNode fields) {
                  fields.putIfAbsent("ranges", JSON.createObjectNode());
                }
              });
    }
    return JSON.treeToValue(json, LogEntry.class);
  }
}
