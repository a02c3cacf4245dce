package io.oddment.expectations.text;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.networknt.schema.SpecificationVersion;
import io.oddment.spark.function.QueryException;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/** Reads {@code $schema}. As in Python, one that names no draft counts as absent. */
final class Dialects {
  private static final String KEYWORD = "$schema";

  /** The keywords whose values are data, and no schemas. */
  private static final Set<String> DATA = Set.of("const", "enum", "default", "examples");

  /** The keywords whose values map a user's names to schemas. */
  private static final Set<String> BY_NAME =
      Set.of(
          "properties",
          "patternProperties",
          "$defs",
          "definitions",
          "dependentSchemas",
          "dependencies");

  private Dialects() {}

  /** A copy in which each {@code $schema} is a draft's own address, or is left out. */
  static JsonNode resolved(JsonNode schema) {
    JsonNode copy = schema.deepCopy();
    resolve(copy);
    return copy;
  }

  /** Takes a {@link #resolved} schema. */
  static String of(JsonNode schema) {
    JsonNode named = schema.path(KEYWORD);
    return named.isTextual() ? named.asText() : SpecificationVersion.DRAFT_2020_12.getDialectId();
  }

  private static void resolve(JsonNode node) {
    if (!(node instanceof ObjectNode schema)) {
      node.forEach(Dialects::resolve);
      return;
    }
    if (schema.path(KEYWORD).isTextual()) {
      draftAt(schema.get(KEYWORD).asText())
          .ifPresentOrElse(address -> schema.put(KEYWORD, address), () -> schema.remove(KEYWORD));
    }
    schema
        .fieldNames()
        .forEachRemaining(
            keyword -> {
              if (BY_NAME.contains(keyword)) {
                schema.get(keyword).forEach(Dialects::resolve);
              } else if (!DATA.contains(keyword)) {
                resolve(schema.get(keyword));
              }
            });
  }

  private static Optional<String> draftAt(String address) {
    if (bare(address).equals("json-schema.org/draft-03/schema")) {
      throw new QueryException(
          "json_schema is of draft 3, which cannot be run. Rewrite it for draft 4 or later.");
    }
    return Arrays.stream(SpecificationVersion.values())
        .map(SpecificationVersion::getDialectId)
        .filter(draft -> bare(draft).equals(bare(address)))
        .findFirst();
  }

  /** People write either scheme, and leave out the empty fragment or add it. */
  private static String bare(String address) {
    return address.replaceAll("^https?://|#$", "");
  }
}
