/** A column's type, and how its text becomes values. */
@NullMarked
package io.oddment.ingest.csv.column;

import org.jspecify.annotations.NullMarked;
