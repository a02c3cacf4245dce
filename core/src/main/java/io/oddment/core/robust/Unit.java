package io.oddment.core.robust;

import io.oddment.core.Scores;
import io.oddment.core.seriesmodel.Scale;

/**
 * Converts between a reading at one time and the model's unit. A running total is judged by what it
 * adds per step.
 *
 * @param base the previous reading of a running total; otherwise 0
 * @param steps the steps since that reading; 1 if the series is no running total
 */
record Unit(Scale scale, boolean isTotal, double base, double steps) {
  /** The reading, or what it adds per step. */
  double measured(double reading) {
    return (Scores.squarable(reading) - base) / steps;
  }

  double toModel(double reading) {
    return scale.toModel(measured(reading));
  }

  double toReading(double modelled) {
    return base + steps * scale.toReading(modelled);
  }
}
