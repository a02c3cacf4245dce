package io.oddment.watch.config;

import static io.oddment.spark.TestSpark.assertFails;
import static org.assertj.core.api.Assertions.assertThat;

import io.oddment.watch.source.TableName;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConfigTest {
  @Test
  void aNameOverrulesAPatternWhichOverrulesTheDefaults() {
    Config config =
        Config.parse(
            """
            defaults: {sensitivity: low, holidays: NO, settle: 2 hours}
            tables:
              shop.orders: {sensitivity: high, exclude: [2024, true]}
              shop.*: {sensitivity: normal, settle: 1 day}
              "*.tmp_*": {skip: true}
              lake.events:
            """);
    assertThat(config.settingsOf(TableName.parse("Shop.Orders")).given())
        .isEqualTo(
            Map.of(
                "sensitivity",
                "high",
                "holidays",
                "NO",
                "settle",
                "1 day",
                "exclude",
                List.of("2024", "true")));
    assertThat(config.settingsOf(TableName.parse("lake.events")).get(TableSettings.SETTLE))
        .isEqualTo(Duration.ofHours(2));
    assertThat(config.settingsOf(TableName.parse("lake.tmp_1")).get(TableSettings.SKIP)).isTrue();
    assertThat(config.watched())
        .map(TableName::toString)
        .containsExactly("shop.orders", "shop.*", "lake.events");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          {default: {}}                                  | Did you mean 'defaults'?
          {defaults: {sensitivty: low}}                  | Did you mean 'sensitivity'?
          {defaults: {period: daily}}                    | period must be one of 'hour', 'day'
          {defaults: {settle: 1 month}}                  | settle must be a length of time
          {defaults: {skip: }}                           | skip must be true or false
          {defaults: {history: t}}                       | gives that argument to table_anomaly itself
          {tables: [a, b]}                               | must map names to values
          {tables: {a: {}, a: {}}}                       | duplicate key
          {tables: {*: {}}}                              | needs quotes
          {tables: {a..b: {}}}                           | not the name of a table
          {tables: {a: {snapshot: true, order_by: ts}}}  | Remove one or the other
          """)
  void aMistakeIsRefusedWithItsRemedy(String yaml, String words) {
    assertFails(() -> Config.parse(yaml), words);
  }
}
