/** Reads whole files into typed rows on the executors. */
@NullMarked
package io.oddment.ingest.csv.scan;

import org.jspecify.annotations.NullMarked;
