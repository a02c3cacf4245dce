package io.oddment.expectations.text;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.AbsoluteIri;
import com.networknt.schema.OutputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaException;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import io.oddment.expectations.value.Json;
import io.oddment.spark.function.QueryException;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.PatternSyntaxException;

/** Checks text as Python's {@code json} and {@code jsonschema} do. No schema is ever fetched. */
public final class JsonSchemas {
  private JsonSchemas() {}

  public static Optional<JsonNode> parse(String text) {
    try {
      return Optional.of(Json.MAPPER.readTree(text)).filter(json -> !json.isMissingNode());
    } catch (JsonProcessingException | NumberFormatException malformed) {
      return Optional.empty();
    }
  }

  public static void requireValid(JsonNode given) {
    JsonNode schema = Dialects.resolved(given);
    Optional<String> problem;
    try {
      SchemaRegistry registry = registry();
      problem =
          registry.getSchema(SchemaLocation.of(Dialects.of(schema))).validate(schema).stream()
              .findFirst()
              .map(Object::toString);
      if (problem.isEmpty()) {
        registry.getSchema(schema).initializeValidators();
      }
    } catch (SchemaException | PatternSyntaxException e) {
      problem = Optional.of(String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
    }
    if (problem.isPresent()) {
      throw new QueryException(
          "json_schema cannot be used: "
              + problem.get()
              + ". It must be a JSON Schema that refers only to its own parts.");
    }
  }

  public static Predicate<String> validator(JsonNode schema) {
    Schema compiled = registry().getSchema(Dialects.resolved(schema));
    return text ->
        parse(text).filter(json -> compiled.validate(json, OutputFormat.BOOLEAN)).isPresent();
  }

  /** As in Python, the latest draft is the default, and {@code format} only annotates. */
  private static SchemaRegistry registry() {
    return SchemaRegistry.withDefaultDialect(
        SpecificationVersion.DRAFT_2020_12,
        builder ->
            builder
                .schemaRegistryConfig(
                    SchemaRegistryConfig.builder()
                        .formatAssertionsEnabled(false)
                        .locale(Locale.ENGLISH)
                        .build())
                .schemaLoader(
                    loader -> loader.fetchRemoteResources(false).allow(JsonSchemas::isDraft)));
  }

  /** The library carries the drafts. */
  private static boolean isDraft(AbsoluteIri iri) {
    return iri.toString().matches("(https?://json-schema\\.org/|classpath:)draft[\\w/-]+");
  }
}
