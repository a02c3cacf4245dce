/** {@code rule_anomaly} and {@code anomaly_events}. */
@NullMarked
package io.oddment.functions.rules;

import org.jspecify.annotations.NullMarked;
