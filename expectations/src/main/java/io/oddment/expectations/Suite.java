package io.oddment.expectations;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.oddment.spark.catalyst.version.Sessions;
import io.oddment.spark.function.QueryException;
import io.oddment.spark.function.Values;
import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;

/** A suite as Great Expectations 1.x saves it. */
public record Suite(String name, List<ObjectNode> expectations) {
  private static final int MAX_BYTES = 16 << 20;
  private static final int MAX_EXPECTATIONS = 10_000;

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

  static Suite parse(byte[] bytes) {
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
    List<JsonNode> entries = StreamSupport.stream(listed.spliterator(), false).toList();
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
    return new Suite(
        json.path("name").asText("suite"), entries.stream().map(ObjectNode.class::cast).toList());
  }

  static List<String> columnsNamedBy(JsonNode expectation) {
    JsonNode kwargs = expectation.path("kwargs");
    return Stream.concat(
            Stream.of("column", "column_A", "column_B").map(kwargs::path),
            StreamSupport.stream(kwargs.path("column_list").spliterator(), false))
        .filter(JsonNode::isTextual)
        .map(JsonNode::asText)
        .toList();
  }

  /** The validation-result document for the results of this suite's expectations. */
  public String resultJson(List<String> results) {
    List<JsonNode> parsed = results.stream().map(Json::parse).toList();
    long passed = parsed.stream().filter(result -> result.path("success").asBoolean()).count();
    ObjectNode document =
        Json.object().put("success", passed == results.size()).put("suite_name", name);
    document.putArray("results").addAll(parsed);
    document.putObject("suite_parameters");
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
