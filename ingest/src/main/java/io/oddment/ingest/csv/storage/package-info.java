/** Finds files, unpacks them and detects their encoding. */
@NullMarked
package io.oddment.ingest.csv.storage;

import org.jspecify.annotations.NullMarked;
