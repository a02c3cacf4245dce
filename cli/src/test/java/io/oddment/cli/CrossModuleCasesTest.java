package io.oddment.cli;

import static io.oddment.spark.TestSpark.dropEverything;

import io.oddment.spark.SqlCases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CrossModuleCasesTest {
  @TempDir static Path scratch;

  @TestFactory
  List<DynamicContainer> cases() throws IOException {
    dropEverything();
    return SqlCases.ofFiles(
        scratch, "plans.sql", "daily.sql", "monitoring.sql", "nightly.sql", "datasource.sql");
  }
}
