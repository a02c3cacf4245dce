/** Finds the tables to watch, and the column that gives each row its time. */
@NullMarked
package io.oddment.watch.source;

import org.jspecify.annotations.NullMarked;
