/** Bands around a centre: standard deviation, MAD and interquartile range. */
@NullMarked
package io.oddment.core.sigma;

import org.jspecify.annotations.NullMarked;
