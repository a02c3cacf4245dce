/** The arguments that {@code read_csv} and {@code describe_csv} share. */
@NullMarked
package io.oddment.ingest.csv.options;

import org.jspecify.annotations.NullMarked;
