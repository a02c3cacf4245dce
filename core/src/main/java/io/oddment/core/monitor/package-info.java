/**
 * Watches a table from period to period: {@code PeriodProfile} measures, and {@code Monitor}
 * judges.
 */
@NullMarked
package io.oddment.core.monitor;

import org.jspecify.annotations.NullMarked;
