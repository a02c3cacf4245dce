/** {@code clean_series}. */
@NullMarked
package io.oddment.ingest.clean;

import org.jspecify.annotations.NullMarked;
