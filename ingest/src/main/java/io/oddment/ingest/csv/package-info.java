/** {@code read_csv}: detecting how a file was saved, and reading it. */
@NullMarked
package io.oddment.ingest.csv;

import org.jspecify.annotations.NullMarked;
