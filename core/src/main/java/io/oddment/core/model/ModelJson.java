package io.oddment.core.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.cfg.EnumFeature;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.core.JsonDamage;
import io.oddment.core.OddmentException;
import io.oddment.core.sigma.Season;
import org.jspecify.annotations.Nullable;

/** The JSON of models, which docs/models.md specifies. */
final class ModelJson {
  private static final String FORMAT = "oddment-model";
  private static final int VERSION = 2;
  private static final String PERCENT = "min_change_percent";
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

  private ModelJson() {}

  /** A model is written as version 1 unless it uses something that version lacks. */
  static String write(Model model) {
    ObjectNode fields =
        JSON.valueToTree(model instanceof KMeansModel clusters ? clusters.stored() : model);
    boolean fitsVersion1 =
        !(model instanceof SigmaModel bands)
            || (bands.rule().minChangePercent() == 0 && bands.season() != Season.DAY_OF_MONTH);
    if (fitsVersion1 && fields.path("rule") instanceof ObjectNode rule) {
      rule.remove(PERCENT);
    }
    ObjectNode json =
        JSON.createObjectNode()
            .put("format", FORMAT)
            .put("version", fitsVersion1 ? 1 : VERSION)
            .put("detector", model instanceof SigmaModel ? SIGMA : KMEANS);
    return json.setAll(fields).toString();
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
      if (version == 1 && json.path("rule") instanceof ObjectNode rule) {
        rule.put(PERCENT, 0);
      }
      return switch (json.path("detector").asText()) {
        case SIGMA -> JSON.treeToValue(json, SigmaModel.class);
        case KMEANS -> JSON.treeToValue(json, KMeansModel.Stored.class).toModel();
        default -> throw damaged("it names no known detector", null);
      };
    } catch (OddmentException explained) {
      throw explained;
    } catch (JsonProcessingException | IllegalArgumentException | NullPointerException e) {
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
