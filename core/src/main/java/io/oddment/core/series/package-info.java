/** Detectors that read one series in time order. */
@NullMarked
package io.oddment.core.series;

import org.jspecify.annotations.NullMarked;
