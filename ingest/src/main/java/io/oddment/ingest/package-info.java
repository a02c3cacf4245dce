/** Reading and cleaning raw exports. */
@NullMarked
package io.oddment.ingest;

import org.jspecify.annotations.NullMarked;
