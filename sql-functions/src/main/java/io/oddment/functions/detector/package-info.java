/** What the detectors share on the Spark side: output columns, times and baselines. */
@NullMarked
package io.oddment.functions.detector;

import org.jspecify.annotations.NullMarked;
