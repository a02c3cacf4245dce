package io.oddment.core.incident;

import io.oddment.core.profile.Metric;
import org.jspecify.annotations.Nullable;

/**
 * Where a fault shows, and of what kind it is.
 *
 * @param segment null for a table that has none
 * @param column null for the table's own metrics
 */
public record Place(@Nullable String segment, @Nullable String column, Metric.Kind kind) {}
