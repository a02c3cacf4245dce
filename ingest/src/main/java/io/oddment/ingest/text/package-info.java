/** Numbers and times as people and loggers write them. */
@NullMarked
package io.oddment.ingest.text;

import org.jspecify.annotations.NullMarked;
