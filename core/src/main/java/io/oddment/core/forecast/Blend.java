package io.oddment.core.forecast;

import io.oddment.core.stats.Ranks;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * A weighted mean of methods (Bates and Granger, 1969). Each method is tested in trials: forecasts
 * from an earlier time, which are compared with the values that followed. A method's errors in the
 * trials set its weight, and the errors of the weighted mean set the bounds.
 */
final class Blend {
  /**
   * A trial forecasts one round ahead, but at least this many steps so that it tests the slope too.
   * It never forecasts more than a quarter of the series.
   */
  private static final int LEAST_STEPS = 6;

  /**
   * This many trials cover up to a dozen rounds, and at most the later half of the series. Earlier
   * trials would say little about the present.
   */
  private static final int MOST_TRIALS = 24;

  private final double[] values;
  private final Methods methods;
  private final int stepsOfTrial;

  /** For each trial, the number of values that come before its forecast. */
  private final int[] origins;

  /** The forecasts of the trials, indexed by method, trial and step. */
  private final double[][][] tried;

  private final double[] weights;

  /** How many trials would fit, without overlapping, in the stretch that they cover. */
  private final double separateTrials;

  Blend(double[] values, Methods methods) {
    this.values = values;
    this.methods = methods;
    this.stepsOfTrial =
        Math.max(1, Math.min(values.length / 4, Math.max(LEAST_STEPS, methods.round())));
    int span = values.length / 2;
    int trials = Math.min(MOST_TRIALS, span);
    // An odd stride lets the trials start at different places of the season.
    int stride = Math.max(1, (Math.min(stepsOfTrial / 2, span / trials) - 1) | 1);
    this.origins =
        IntStream.range(0, trials).map(trial -> values.length - 1 - trial * stride).toArray();
    this.tried = new double[methods.all().size()][trials][];
    double[] losses = new double[tried.length];
    for (int i = 0; i < tried.length; i++) {
      for (int trial = 0; trial < trials; trial++) {
        int known = origins[trial];
        double[] expected =
            methods.all().get(i).forecast(known, Math.min(stepsOfTrial, values.length - known));
        for (int step = 0; step < expected.length; step++) {
          losses[i] += Math.abs(values[known + step] - expected[step]);
        }
        tried[i][trial] = expected;
      }
    }
    this.separateTrials = 1 + (double) trials * stride / stepsOfTrial;
    // The more separate trials there are, the more the weights favour the smaller errors.
    double power = Math.sqrt(separateTrials);
    double least = StatUtils.min(losses);
    this.weights =
        Arrays.stream(losses)
            .map(loss -> loss == least ? 1 : Math.pow(least / loss, power))
            .toArray();
  }

  Projection project(int steps) {
    double[][] each =
        methods.all().stream()
            .map(method -> method.forecast(values.length, steps))
            .toArray(double[][]::new);
    double[] expected = new double[steps];
    double[] deviations = new double[steps];
    Errors errors = errors();
    // In exponential smoothing, each step ahead adds alpha squared times the first step's variance.
    // That sets a floor on the growth, which is lower the more trials there are to measure it from.
    double leastGrowth = Math.pow(methods.persistence(), 2) / separateTrials;
    for (int step = 0; step < steps; step++) {
      int at = step;
      double mean = meanAt(step, i -> each[i][at]);
      double dissent = meanAt(step, i -> Math.pow(each[i][at] - mean, 2));
      expected[step] = mean;
      deviations[step] = Math.sqrt(errors.varianceAt(step, mean, leastGrowth) + dissent);
    }
    // Neighbouring trials share most of their errors, so each counts as half a degree of freedom.
    return new Projection(expected, deviations, Math.max(2, origins.length / 2));
  }

  private Errors errors() {
    Errors errors = new Errors(values);
    for (int trial = 0; trial < origins.length; trial++) {
      for (int step = 0; step < tried[0][trial].length; step++) {
        int of = trial;
        int at = step;
        errors.add(step, meanAt(step, i -> tried[i][of][at]), values[origins[trial] + step]);
      }
    }
    return errors;
  }

  /**
   * The weighted mean of a figure that is given by the index of a method. A method's weight falls
   * to 0 as the step goes from its {@link Method#reach} to twice that.
   */
  private double meanAt(int step, IntToDoubleFunction figure) {
    double total = 0;
    double weight = 0;
    for (int i = 0; i < weights.length; i++) {
      double own =
          Math.max(Double.MIN_NORMAL, weights[i])
              * Ranks.middle(0, 2 - (double) step / methods.all().get(i).reach(), 1);
      weight += own;
      total += own > 0 ? own / weight * (figure.applyAsDouble(i) - total) : 0;
    }
    return total;
  }
}
