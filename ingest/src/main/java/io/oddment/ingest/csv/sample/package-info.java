/** Reads a part of each file on the driver, to learn how it was saved and to type its columns. */
@NullMarked
package io.oddment.ingest.csv.sample;

import org.jspecify.annotations.NullMarked;
