package io.oddment.core.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import io.oddment.core.JsonDamage;
import io.oddment.core.OddmentException;
import io.oddment.core.calendar.CalendarPart;
import io.oddment.core.kmeans.Scoring;
import java.time.DateTimeException;
import java.util.List;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** The JSON of models, which docs/formats.md specifies. */
final class ModelJson {
  private static final String FORMAT = "oddment-model";
  private static final int VERSION = 2;

  private static final String SIGMA = "outlier_sigma";
  private static final String KMEANS = "kmeans_anomaly";

  private static final ObjectMapper JSON =
      JsonMapper.builder()
          .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
          .enable(EnumFeature.WRITE_ENUMS_TO_LOWERCASE)
          .enable(MapperFeature.ACCEPT_CASE_INSENSITIVE_ENUMS)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES)
          .build();

  /**
   * A field that version 2 added.
   *
   * @param owner the top-level field whose object, or list of objects, has the added field; "" if
   *     the model itself has it
   * @param implied the value to assume in a model of version 1
   */
  private record Added(String detector, String owner, String name, JsonNode implied) {
    List<ObjectNode> ownersIn(JsonNode model) {
      JsonNode found = owner.isEmpty() ? model : model.path(owner);
      Iterable<JsonNode> nodes = found.isArray() ? found : List.of(found);
      return StreamSupport.stream(nodes.spliterator(), false)
          .filter(node -> node.isObject() && model.path("detector").asText().equals(detector))
          .map(ObjectNode.class::cast)
          .toList();
    }

    boolean isImpliedIn(JsonNode model) {
      return ownersIn(model).stream().allMatch(node -> implied.equals(node.get(name)));
    }
  }

  private static final List<Added> ADDED_IN_VERSION_2 =
      List.of(
          new Added(SIGMA, "rule", "min_change_percent", DoubleNode.valueOf(0)),
          new Added(KMEANS, "", "time_zone", NullNode.getInstance()),
          new Added(KMEANS, "numbers", "axis", TextNode.valueOf("value")),
          new Added(KMEANS, "numbers", "jump", DoubleNode.valueOf(0)),
          new Added(KMEANS, "categories", "heights", NullNode.getInstance()));

  private ModelJson() {}

  /** A model is written as version 1 unless it uses something that version lacks. */
  static String write(Model model) {
    ObjectNode fields =
        JSON.valueToTree(model instanceof KMeansModel clusters ? clusters.stored() : model);
    ObjectNode json =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", VERSION)
            .put("detector", model instanceof SigmaModel ? SIGMA : KMEANS);
    json.setAll(fields);
    if (!makesNewChoice(model)
        && ADDED_IN_VERSION_2.stream().allMatch(added -> added.isImpliedIn(json))) {
      json.put("version", 1);
      for (Added added : ADDED_IN_VERSION_2) {
        added.ownersIn(json).forEach(owner -> owner.remove(added.name()));
      }
    }
    return json.toString();
  }

  /** Whether the model uses an enum constant that version 2 added to an existing field. */
  private static boolean makesNewChoice(Model model) {
    return (model instanceof SigmaModel bands && bands.season() == CalendarPart.DAY_OF_MONTH)
        || (model instanceof KMeansModel clusters && clusters.scoring() == Scoring.NOVELTY);
  }

  static Model read(String text) {
    try {
      JsonNode json = JSON.readTree(text);
      int version = json.path("version").asInt();
      if (!json.path("format").asText().equals(FORMAT) || version < 1) {
        throw damaged("it does not start with Oddment's format and version", null);
      }
      if (version > VERSION) {
        throw new OddmentException(
            "The model has format version "
                + version
                + ", but this Oddment reads up to version "
                + VERSION
                + ". Upgrade Oddment, or fit the model again.");
      }
      if (version == 1) {
        for (Added added : ADDED_IN_VERSION_2) {
          added.ownersIn(json).forEach(owner -> owner.set(added.name(), added.implied()));
        }
      }
      return switch (json.path("detector").asText()) {
        case SIGMA -> JSON.treeToValue(json, SigmaModel.class);
        case KMEANS -> JSON.treeToValue(json, KMeansModel.Stored.class).toModel();
        default -> throw damaged("it names no known detector", null);
      };
    } catch (OddmentException explained) {
      throw explained;
    } catch (JsonProcessingException
        | IllegalArgumentException
        | NullPointerException
        | DateTimeException e) {
      throw damaged(JsonDamage.describe(e), e);
    }
  }

  private static OddmentException damaged(String cause, @Nullable Exception source) {
    return new OddmentException(
        "The model is damaged: "
            + cause
            + ". Pass the whole text that sigma_fit or kmeans_fit returned, or fit it again.",
        source);
  }
}
