package io.oddment.functions;

import io.oddment.spark.SqlCases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CasesTest {
  @TempDir static Path scratch;

  @TestFactory
  List<DynamicContainer> cases() throws IOException {
    return SqlCases.ofFiles(
        scratch,
        "sigma.sql",
        "arima.sql",
        "series.sql",
        "totals.sql",
        "explain.sql",
        "kmeans.sql",
        "records.sql",
        "toolkit.sql");
  }
}
