package io.oddment.spark.function;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.oddment.core.Wording;
import io.oddment.spark.catalyst.binding.Argument;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;

/**
 * The detector and arguments behind a flag column. It travels as the column's metadata, to the run
 * record of an anomaly table and to the report.
 *
 * @param parameters a JSON object
 */
public record Provenance(String detector, String parameters) implements Serializable {
  private static final String DETECTOR_KEY = "oddment.detector";
  private static final String PARAMETERS_KEY = "oddment.parameters";
  private static final ObjectMapper JSON = new ObjectMapper();

  public static Provenance of(Settings settings) {
    Map<String, Object> values = settings.inDeclaredOrder();
    values.replaceAll((name, value) -> plain(value));
    return new Provenance(settings.signature().name(), JSON.valueToTree(values).toString());
  }

  public static Optional<Provenance> of(Metadata metadata) {
    return metadata.contains(DETECTOR_KEY) && metadata.contains(PARAMETERS_KEY)
        ? Optional.of(
            new Provenance(metadata.getString(DETECTOR_KEY), metadata.getString(PARAMETERS_KEY)))
        : Optional.empty();
  }

  /** The parameters, parsed. */
  public JsonNode arguments() {
    try {
      return JSON.readTree(parameters);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Metadata toMetadata() {
    return new MetadataBuilder()
        .putString(DETECTOR_KEY, detector)
        .putString(PARAMETERS_KEY, parameters)
        .build();
  }

  private static Object plain(Object value) {
    if (value instanceof Enum<?> constant) {
      return Wording.label(constant);
    } else if (value instanceof LocalDateTime time) {
      return time.toString();
    } else if (value instanceof Duration duration) {
      return Wording.duration(duration);
    }
    return value instanceof Argument.Table ? Values.show(value) : value;
  }
}
