package io.oddment.functions;

import io.oddment.functions.arima.ArimaAnomaly;
import io.oddment.functions.arima.DescribeSeries;
import io.oddment.functions.arima.StateTransitions;
import io.oddment.functions.compare.CompareRows;
import io.oddment.functions.compare.CompareTables;
import io.oddment.functions.evaluation.DescribeColumns;
import io.oddment.functions.evaluation.EvaluationFunctions;
import io.oddment.functions.evaluation.RankFeatures;
import io.oddment.functions.evaluation.ThresholdSweep;
import io.oddment.functions.explain.ExplainChange;
import io.oddment.functions.forecast.ForecastSeries;
import io.oddment.functions.kmeans.KMeansAnomaly;
import io.oddment.functions.kmeans.KMeansClusters;
import io.oddment.functions.kmeans.KMeansEvaluate;
import io.oddment.functions.kmeans.KMeansFeatures;
import io.oddment.functions.kmeans.KMeansFit;
import io.oddment.functions.monitor.TableAnomaly;
import io.oddment.functions.rules.AnomalyEvents;
import io.oddment.functions.rules.RuleAnomaly;
import io.oddment.functions.sigma.OutlierSigma;
import io.oddment.functions.sigma.SigmaFit;
import io.oddment.functions.sigma.SigmaFunctions;
import io.oddment.spark.catalyst.binding.Registrar;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.TableFunction;
import java.util.List;

/** The functions of this module. */
public final class BuiltInFunctions implements Plugin {
  @Override
  public List<TableFunction> tableFunctions() {
    return List.of(
        new OutlierSigma(),
        new SigmaFit(),
        new KMeansAnomaly(),
        new KMeansFit(),
        new KMeansEvaluate(),
        new KMeansClusters(),
        new KMeansFeatures(),
        new ArimaAnomaly(),
        new DescribeSeries(),
        new ForecastSeries(),
        new StateTransitions(),
        new TableAnomaly(),
        new CompareTables(),
        new CompareRows(),
        new ExplainChange(),
        new RuleAnomaly(),
        new AnomalyEvents(),
        new DescribeColumns(),
        new RankFeatures(),
        new ThresholdSweep());
  }

  @Override
  public void extend(Registrar registrar) {
    SigmaFunctions.register(registrar);
    EvaluationFunctions.register(registrar);
  }
}
