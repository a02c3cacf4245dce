/** Plants faults in real tables, and counts those that {@code table_anomaly} finds. */
@NullMarked
package io.oddment.benchmarks.faults;

import org.jspecify.annotations.NullMarked;
