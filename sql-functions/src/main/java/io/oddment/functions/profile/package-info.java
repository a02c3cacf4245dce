/**
 * The pass that turns a table's rows into profiles, for {@code table_anomaly} and {@code
 * compare_tables}.
 */
@NullMarked
package io.oddment.functions.profile;

import org.jspecify.annotations.NullMarked;
