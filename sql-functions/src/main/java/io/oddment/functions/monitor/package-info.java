/** {@code table_anomaly}: profiles each period in one pass, and judges each segment in order. */
@NullMarked
package io.oddment.functions.monitor;

import org.jspecify.annotations.NullMarked;
