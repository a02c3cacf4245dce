package io.oddment.spark;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class SparkLineTest {
  @Test
  void aJarOnAnotherSparkSaysSo() {
    assertThat(SparkLine.mismatch("2.4.8", SparkLine.SCALA + ".1").orElseThrow())
        .contains("is for Spark " + SparkLine.SPARK, "this is Spark 2.4.8", "-Pspark-2.4");
  }

  @Test
  void aJarOnAnotherScalaSaysSo() {
    assertThat(SparkLine.mismatch(SparkLine.SPARK + ".1", "2.11.12").orElseThrow())
        .contains("with Scala " + SparkLine.SCALA + ",", "Scala 2.11.12", "-Dscala.line=2.11");
  }

  @Test
  void aVendorsBuildOfTheSameLinesFits() {
    assertThat(SparkLine.mismatch(SparkLine.SPARK + ".1-amzn-0", SparkLine.SCALA + ".18"))
        .isEmpty();
  }
}
