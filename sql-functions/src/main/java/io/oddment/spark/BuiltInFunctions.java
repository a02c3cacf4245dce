package io.oddment.spark;

import io.oddment.spark.arima.ArimaAnomaly;
import io.oddment.spark.arima.StateTransitions;
import io.oddment.spark.catalyst.Registrar;
import io.oddment.spark.clean.CleanSeries;
import io.oddment.spark.csv.ReadCsv;
import io.oddment.spark.evaluation.DescribeColumns;
import io.oddment.spark.evaluation.EvaluationFunctions;
import io.oddment.spark.evaluation.RankFeatures;
import io.oddment.spark.evaluation.ThresholdSweep;
import io.oddment.spark.function.Plugin;
import io.oddment.spark.function.TableFunction;
import io.oddment.spark.kmeans.KMeansAnomaly;
import io.oddment.spark.kmeans.KMeansClusters;
import io.oddment.spark.kmeans.KMeansEvaluate;
import io.oddment.spark.kmeans.KMeansFit;
import io.oddment.spark.rules.AnomalyEvents;
import io.oddment.spark.rules.RuleAnomaly;
import io.oddment.spark.sigma.OutlierSigma;
import io.oddment.spark.sigma.SigmaFit;
import io.oddment.spark.sigma.SigmaFunctions;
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
        new ArimaAnomaly(),
        new StateTransitions(),
        new RuleAnomaly(),
        new AnomalyEvents(),
        new ReadCsv(),
        new CleanSeries(),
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
