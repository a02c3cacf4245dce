package io.oddment.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import org.junit.jupiter.api.Test;

class ThriftStartTest {
  private static final String SERVER =
      "SparkSubmit --class org.apache.spark.sql.hive.thriftserver.HiveThriftServer2";

  @Test
  void onlyAServerWhoseLoaderCanBeClosedIsFragile() throws IOException {
    try (URLClassLoader ofJars = new URLClassLoader(new URL[0])) {
      assertThat(ThriftStart.isFragile(SERVER, ofJars)).isTrue();
      assertThat(ThriftStart.isFragile("SparkSubmit pyspark-shell", ofJars)).isFalse();
    }
    assertThat(ThriftStart.isFragile(SERVER, ClassLoader.getSystemClassLoader())).isFalse();
  }
}
