package io.oddment.expectations.suite;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.expectations.value.Json;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A suite as Great Expectations 0.x or 1.x saves it, with the values for its parameters. */
public final class Suite implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_EXPECTATIONS = 10_000;

  private final String name;
  private final List<Expectation> expectations;
  private final ObjectNode parameters;

  private Suite(String name, List<Expectation> expectations, ObjectNode parameters) {
    this.name = name;
    this.expectations = expectations;
    this.parameters = parameters;
  }

  public static boolean isJson(String textOrPath) {
    return textOrPath.replace("\uFEFF", "").strip().matches("(?s)[{\\[].*");
  }

  public static Suite read(String path, SparkSession session) {
    Path file = new Path(path);
    try (InputStream in =
        file.getFileSystem(Sessions.hadoopConfiguration(session, Map.of())).open(file)) {
      return parse(in.readNBytes(MAX_BYTES + 1));
    } catch (IOException e) {
      throw new QueryException(
          "the suite "
              + Values.show(path)
              + " cannot be read: "
              + e.getMessage()
              + ". Give the path of a suite's JSON file, or its text.",
          e);
    }
  }

  public static Suite parse(byte[] bytes) {
    if (bytes.length > MAX_BYTES) {
      throw new QueryException("the suite is larger than " + (MAX_BYTES >> 20) + " MB. Split it.");
    }
    JsonNode json;
    try {
      json = Json.MAPPER.readTree(bytes);
    } catch (IOException e) {
      // Only the place is given: the path may name a file whose content the caller must not see.
      String place =
          e instanceof JsonProcessingException syntax && syntax.getLocation() != null
              ? " at line "
                  + syntax.getLocation().getLineNr()
                  + ", column "
                  + syntax.getLocation().getColumnNr()
              : "";
      throw new QueryException(
          "the suite is not valid JSON" + place + ". Use the file that Great Expectations saved.");
    }
    JsonNode listed = json.path("expectations");
    List<JsonNode> entries = Json.elements(listed);
    if (!listed.isArray() || !entries.stream().allMatch(JsonNode::isObject)) {
      throw new QueryException(
          "the suite has no list of objects named \"expectations\". Use the file that Great"
              + " Expectations saved.");
    }
    if (entries.size() > MAX_EXPECTATIONS) {
      throw new QueryException(
          "the suite has "
              + entries.size()
              + " expectations, above the limit of "
              + MAX_EXPECTATIONS
              + ". Split it.");
    }
    ObjectNode parameters = Json.object();
    for (String key : List.of("evaluation_parameters", "suite_parameters")) {
      if (json.path(key) instanceof ObjectNode own) {
        parameters.setAll(own);
      }
    }
    return new Suite(
        json.path("name").asText(json.path("expectation_suite_name").asText("suite")),
        entries.stream().map(Expectation::of).toList(),
        parameters);
  }

  /** Takes a JSON object, whose values overrule the suite's own. */
  public Suite withParameters(String json) {
    ObjectNode given =
        parseParameters(json)
            .orElseThrow(
                () ->
                    new QueryException(
                        "parameters must be a JSON object, such as {\"top\": 4}, but it is "
                            + Values.show(json)
                            + "."));
    return new Suite(name, expectations, parameters.deepCopy().setAll(given));
  }

  private static Optional<ObjectNode> parseParameters(String json) {
    try {
      return Values.as(ObjectNode.class, Json.MAPPER.readTree(json));
    } catch (JsonProcessingException malformed) {
      return Optional.empty();
    }
  }

  public List<Expectation> expectations() {
    return expectations;
  }

  public ObjectNode parameters() {
    return parameters;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Suite that
        && expectations.equals(that.expectations)
        && parameters.equals(that.parameters);
  }

  @Override
  public int hashCode() {
    return Objects.hash(expectations, parameters);
  }

  /** The validation-result document for the results of this suite's expectations. */
  public String resultJson(List<String> results) {
    List<JsonNode> parsed = results.stream().map(Json::parse).toList();
    long passed = parsed.stream().filter(result -> result.path("success").asBoolean()).count();
    ObjectNode document =
        Json.object().put("success", passed == results.size()).put("suite_name", name);
    document.putArray("results").addAll(parsed);
    document.set("suite_parameters", parameters);
    document
        .putObject("statistics")
        .put("evaluated_expectations", results.size())
        .put("successful_expectations", passed)
        .put("unsuccessful_expectations", results.size() - passed)
        .put(
            "success_percent",
            results.isEmpty() ? null : (Double) (100.0 * passed / results.size()));
    document.putObject("meta").put("validation_time", Instant.now().toString());
    return document.toString();
  }
}
