package io.oddment.core.forecast;

/**
 * The forecast for each step after the last value.
 *
 * @param deviations the standard deviation of the error at each step
 * @param evidence the degrees of freedom of those deviations
 */
record Projection(double[] expected, double[] deviations, int evidence) {}
