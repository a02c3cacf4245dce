package io.oddment.spark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class CasesTest {
  @TempDir static Path scratch;

  @TestFactory
  List<DynamicContainer> cases() throws IOException {
    List<DynamicContainer> files = new ArrayList<>();
    for (String name : List.of("sigma.sql", "arima.sql", "kmeans.sql", "toolkit.sql", "csv.sql")) {
      files.add(DynamicContainer.dynamicContainer(name, SqlCases.of(name, scratch)));
    }
    return files;
  }
}
