/** Cuts text into records and fields, and tells what a field holds. */
@NullMarked
package io.oddment.ingest.csv.fields;

import org.jspecify.annotations.NullMarked;
