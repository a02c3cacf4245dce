package io.oddment.ingest;

import io.oddment.ingest.clean.CleanSeries;
import io.oddment.ingest.csv.DescribeCsv;
import io.oddment.ingest.csv.ReadCsv;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.TableFunction;
import java.util.List;

/** The functions of this module. */
public final class IngestPlugin implements Plugin {
  @Override
  public List<TableFunction> tableFunctions() {
    return List.of(new ReadCsv(), new DescribeCsv(), new CleanSeries());
  }
}
