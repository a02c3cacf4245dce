/** Finds the tables among the lines of a file, with their names, units and notes. */
@NullMarked
package io.oddment.ingest.csv.layout;

import org.jspecify.annotations.NullMarked;
