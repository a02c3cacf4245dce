package io.oddment.watch;

import io.oddment.spark.SqlCases;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class WatchCasesTest {
  @TempDir static Path scratch;

  @TestFactory
  List<DynamicContainer> cases() throws IOException {
    return SqlCases.ofFiles(scratch, "watch.sql");
  }
}
