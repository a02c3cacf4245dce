/** Measures a table, in passes that many expectations share. */
@NullMarked
package io.oddment.expectations.scan;

import org.jspecify.annotations.NullMarked;
