package io.oddment.datasource;

import io.oddment.datasource.catalyst.DeferredConditions;
import io.oddment.datasource.catalyst.DefinitionStrategy;
import io.oddment.datasource.catalyst.DeleteResolution;
import io.oddment.datasource.catalyst.DeltaSnapshots;
import io.oddment.datasource.catalyst.TableResolution;
import io.oddment.spark.catalyst.binding.Registrar;
import io.oddment.spark.catalyst.version.Shim;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.TableFunction;
import java.util.List;

/** The functions and rules of the data source. */
public final class DataSourcePlugin implements Plugin {
  @Override
  public List<TableFunction> tableFunctions() {
    return List.of(new AnomalyRuns(), new AnomalyExpire(), new AnomalyCompact());
  }

  @Override
  public void extend(Registrar registrar) {
    Shim.injectEarlyRule(registrar.extensions(), DeferredConditions::new);
    registrar.extensions().injectResolutionRule(TableResolution::new);
    registrar.extensions().injectPostHocResolutionRule(DeleteResolution::new);
    registrar.extensions().injectPreCBORule(DeltaSnapshots::new);
    registrar.extensions().injectPlannerStrategy(DefinitionStrategy::new);
  }
}
