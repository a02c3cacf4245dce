/** The core types of Great Expectations, and the table of all types. */
@NullMarked
package io.oddment.expectations.check;

import org.jspecify.annotations.NullMarked;
