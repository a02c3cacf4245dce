/** What the detectors share on the Spark side: output columns, times and baselines. */
@NullMarked
package io.oddment.spark.detector;

import org.jspecify.annotations.NullMarked;
