package io.oddment.spark;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class SparkLineTest {
  @Test
  void aJarOnAnotherSparkSaysSo() {
    assertThatThrownBy(() -> SparkLine.check("2.4.8"))
        .hasMessageContainingAll(
            "is for Spark " + SparkLine.builtFor(), "this is Spark 2.4.8", "-Pspark-2.4");
  }
}
