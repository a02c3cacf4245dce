/** Reads and checks the arguments of one expectation. */
@NullMarked
package io.oddment.expectations.kwargs;

import org.jspecify.annotations.NullMarked;
