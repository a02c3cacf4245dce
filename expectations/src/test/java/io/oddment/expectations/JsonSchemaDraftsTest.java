package io.oddment.expectations;

import static io.oddment.expectations.Suites.expectation;
import static io.oddment.expectations.Suites.validate;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which draft a {@code $schema} selects. */
class JsonSchemaDraftsTest {
  /** Draft 4 has neither keyword, draft 7 has const, and the latest has prefixItems too. */
  @ParameterizedTest
  @CsvSource({
    "http://json-schema.org/schema#, 2",
    "https://json-schema.org/schema, 2",
    "urn:example:our-own, 2",
    "https://json-schema.org/draft/2020-12/schema#, 2",
    "http://json-schema.org/draft-07/schema, 1",
    "https://json-schema.org/draft-07/schema#, 1",
    "http://json-schema.org/draft-04/schema#, 0"
  })
  void anAddressThatNamesNoDraftTakesTheLatest(String address, String unexpected) {
    assertThat(
            check(
                "'[1]', '{\"a\": 2}', '{\"a\": 1}'",
                "{'$schema': '"
                    + address
                    + "', 'prefixItems': [{'type': 'string'}], 'properties': {'a': {'const': 1}}}"))
        .isEqualTo(unexpected + "|null");
  }

  @Test
  void aPartMayNameNoDraftAndDataIsLeftAlone() {
    assertThat(
            check(
                "'{\"const\": {\"$schema\": \"x\"}}', '{\"const\": {}}'",
                "{'properties': {'const': {'$id': 'urn:example:part', '$schema':"
                    + " 'http://json-schema.org/schema#', 'const': {'$schema': 'x'}}}}"))
        .isEqualTo("1|null");
  }

  @Test
  void whatCannotBeReadAsADraftIsRefused() {
    assertThat(check("'1'", "{'$schema': 'http://json-schema.org/draft-03/schema#'}"))
        .contains("draft 4 or later");
    assertThat(check("'1'", "{'$schema': 7}")).contains("json_schema cannot be used");
  }

  private static String check(String documents, String schema) {
    return validate(
            "VALUES " + documents + " t(j)",
            "unexpected_count, error",
            expectation(
                "column_values_to_match_json_schema", "'column': 'j', 'json_schema': " + schema))
        .get(0);
  }
}
